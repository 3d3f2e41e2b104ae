const euros = (cents) => `€${(cents / 100).toFixed(2)}`;

<template><b>{{euros @cents}}</b></template>
