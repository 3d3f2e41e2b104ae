import Application from '@ember/application';
import modules from '@embroider/virtual/compat-modules';
import Resolver from 'ember-resolver';

export default class App extends Application {
  modulePrefix = 'tour';
  Resolver = Resolver.withModules(modules);
}
