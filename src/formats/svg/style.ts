// How an element is painted, from its attributes, the style sheets and its own `style`.

import type { XmlElement } from './xml';

/** An element's value of a property, if it sets one. */
export type Styles = (property: string) => string | undefined;

function declarations(text = ''): [string, string][] {
  return text.split(';').flatMap((declaration) => {
    const [name, value] = declaration.split(':');
    return value ? [[name.trim(), value.replace('!important', '').trim()]] : [];
  });
}

/** Of a selector, only the last tag, class or id counts. Drawing programs write nothing more. */
export function styleReader(elements: XmlElement[]): (element: XmlElement) => Styles {
  const rules = new Map<string, Map<string, string>>();
  for (const { text } of elements.filter(({ name }) => name === 'style')) {
    for (const rule of text.replace(/\/\*[^]*?(\*\/|$)/g, '').split('}')) {
      const [body, selectors = ''] = rule.split('{').reverse();
      for (const selector of selectors.split(',')) {
        const key = selector
          .trim()
          .split(/[\s>;]+|(?=[.#])/)
          .pop() as string;
        rules.set(key, new Map([...(rules.get(key) ?? []), ...declarations(body)]));
      }
    }
  }
  return ({ name, attributes }) => {
    const classes = (attributes.get('class') ?? '').split(/\s+/).map((each) => `.${each}`);
    const keys = [`#${attributes.get('id')}`, ...classes.reverse(), name, '*'];
    const own = new Map(declarations(attributes.get('style')));
    const sources = [own, ...keys.map((key) => rules.get(key)), attributes];
    return (property) => {
      const value = sources
        .find((source) => source?.has(property))
        ?.get(property)
        ?.trim();
      return value === 'inherit' ? undefined : value;
    };
  };
}

export const COLOURS = {
  black: '#000000',
  white: '#ffffff',
  red: '#ff0000',
  blue: '#0000ff',
  magenta: '#ff00ff',
  lime: '#00ff00',
  currentcolor: '#000000',
};

/** One spelling for each colour, and none for no paint. */
export function colourOf(paint: string, opacity: string): string | undefined {
  const text = paint.toLowerCase();
  if (text === 'none' || text === 'transparent' || parseFloat(opacity) === 0) return;
  if (Object.hasOwn(COLOURS, text)) return COLOURS[text as keyof typeof COLOURS];
  if (/^#\w{3}$/.test(text)) return text.replace(/\w/g, '$&$&');
  if (!text.startsWith('rgb')) return text;
  const channels = (text.match(/[\d.]+%?/g) ?? []).map(
    (value) => parseFloat(value) * (value.endsWith('%') ? 2.55 : 1),
  );
  const hex = (value: number) => Math.round(value).toString(16).padStart(2, '0');
  return channels[3] === 0 ? undefined : `#${channels.slice(0, 3).map(hex).join('')}`;
}
