// As much of XML as SVG needs. It makes plain data, so nothing in a file can run or be fetched.

import { InputError } from '../errors';

export interface XmlElement {
  /** Without its prefix. */
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  text: string;
}

const DEEPEST = 200;
const BROKEN = 'The file is cut short or damaged.';

/** Illustrator keeps styles in entities of its own. One entity is never expanded inside another. */
function entitiesIn(source: string): (text: string) => string {
  const declared = source.matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"]{0,500})"/g);
  const known = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
  for (const [, name, value] of declared) known.set(name, value);
  return (text) =>
    text.replace(/&(#?[\w.-]+);/g, (_, name: string) =>
      name[0] === '#' ? String.fromCharCode(Number(`0${name.slice(1)}`)) : (known.get(name) ?? ''),
    );
}

/** Gives an element without a name, whose children are the file's outermost elements. */
export function parseXml(source: string): XmlElement {
  const decode = entitiesIn(source);
  const open: XmlElement[] = [{ name: '', attributes: new Map(), children: [], text: '' }];
  let at = 0;

  function upTo(end: string): string {
    const [start, found] = [at, source.indexOf(end, at)];
    if (found < 0) throw new InputError(BROKEN);
    at = found + end.length;
    return source.slice(start, found);
  }

  function take(pattern: RegExp): string[] | null {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  }

  function startTag(parent: XmlElement, name: string): void {
    const element: XmlElement = { name, attributes: new Map(), children: [], text: '' };
    for (let match; (match = take(/\s*([^\s=/>]+)\s*=\s*(["'])/y));) {
      element.attributes.set(match[1], decode(upTo(match[2])));
    }
    parent.children.push(element);
    if (!upTo('>').endsWith('/')) open.push(element);
    if (open.length > DEEPEST) throw new InputError(`Its groups are more than ${DEEPEST} deep.`);
  }

  while (source.includes('<', at)) {
    const parent = open[open.length - 1];
    parent.text += upTo('<');
    if (take(/!--/y)) upTo('-->');
    else if (take(/!\[CDATA\[/y)) parent.text += upTo(']]>');
    else if (take(/\//y)) {
      upTo('>');
      if (open.length > 1) open.pop();
    } else {
      const name = take(/(?:[\w.-]+:)?([\w.-]+)/y)?.[1];
      if (name) startTag(parent, name);
      else take(/[^<>]*>?/y); // A declaration, which may hold further ones.
    }
  }
  if (open.some(({ name }) => name === 'svg')) throw new InputError(BROKEN);
  return open[0];
}

export const descendantsOf = ({ children }: XmlElement): XmlElement[] =>
  children.flatMap((child) => [child, ...descendantsOf(child)]);
