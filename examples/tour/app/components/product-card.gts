import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import type { default as Basket, Product } from '../services/basket';
import PriceTag from './price-tag';

export default class ProductCard extends Component<{ Args: { product: Product } }> {
  @service declare basket: Basket;
  @tracked count = 0;

  add = () => {
    this.count++;
    this.basket.add(this.args.product);
  };

  <template>
    <article>
      <h2>{{@product.name}}</h2>
      <PriceTag @cents={{@product.cents}} />
      <button type="button" {{on "click" this.add}}>Add{{#if this.count}} ({{this.count}}){{/if}}</button>
    </article>

    <style scoped>
      article { border: 1px solid #ddd; border-radius: 0.5rem; padding: 0 1rem 1rem; }
      button { margin-left: 1rem; }
    </style>
  </template>
}
