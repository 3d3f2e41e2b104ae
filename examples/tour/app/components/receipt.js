import { service } from '@ember/service';
import Component from '@glimmer/component';

export default class Receipt extends Component {
  @service basket;
}
