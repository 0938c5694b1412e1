import { SaxesParser } from 'saxes';
import { LINE_FEED } from '../../bytes/bytes.ts';
import { recordText } from '../batch-builder.ts';
import { Broken, type Format, type Parsed } from '../format.ts';
import { createGeoRssCutter } from './georss-cutter.ts';

const NOT_XML = new Broken('Not well-formed XML');

/** RSS's own elements, which Waze fills with the same words in every item. */
const BOILERPLATE = new Set(['title', 'description', 'link', 'author', 'guid']);

/** A CDATA section, to be kept, or an ampersand that a careless writer left unescaped. */
const BARE_AMPERSAND = /(<!\[CDATA\[[^]*?(?:]]>|$))|&(?!#?\w+;)/g;

function parseItem(xml: string): Parsed {
  const values = new Map<string, string>();
  const parser = new SaxesParser({ position: false });
  let depth = 0;
  let text = '';
  const addText = (more: string) => {
    text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', () => {
    if (++depth === 2) text = '';
  });
  parser.on('closetag', ({ name }) => {
    // Tools that save a feed again may rename its prefixes, as to `ns0:`.
    if (depth-- === 2 && !BOILERPLATE.has(name))
      values.set(name.slice(name.indexOf(':') + 1), text);
  });
  try {
    parser.write(xml.replace(BARE_AMPERSAND, (_, section?: string) => section ?? '&amp;')).close();
  } catch {
    return NOT_XML;
  }
  return Object.fromEntries(values);
}

export const georss: Format = {
  separator: LINE_FEED,
  createCutter: createGeoRssCutter,
  parse: (records) => Array.from(records.ends, (_, index) => parseItem(recordText(records, index))),
};
