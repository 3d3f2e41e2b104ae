import ProductCard from '../components/product-card';

const products = [
  { name: 'Bellows', cents: 4900 },
  { name: 'Tongs', cents: 1850 },
  { name: 'Charcoal', cents: 725 },
];

<template>
  {{#each products as |product|}}
    <ProductCard @product={{product}} />
  {{/each}}
</template>
