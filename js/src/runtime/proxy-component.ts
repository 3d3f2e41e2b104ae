import { getComponentTemplate, setComponentTemplate } from '@ember/component';

export default function proxyComponent<Target extends object>(target: Target, handler: ProxyHandler<Target>): Target {
  const proxy = new Proxy(target, handler);
  const template = getComponentTemplate(target);
  return template && getComponentTemplate(proxy) !== template ? setComponentTemplate(template, proxy) : proxy;
}
