import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';

export interface Product {
  name: string;
  cents: number;
}

export default class Basket extends Service {
  @tracked products: Product[] = [];

  get cents(): number {
    return this.products.reduce((sum, product) => sum + product.cents, 0);
  }

  add(product: Product): void {
    this.products = [...this.products, product];
  }
}
