// The words that options and notices are made of, for a caller that knows only `analysis`.
export { COUNTRY_CODE_LISTS, DATE_ORDERS, MAPPABLE_FIELDS } from '../feeds/settings.ts';
export { REQUIRED_FIELDS } from '../feeds/fields/alert-fields.ts';
export { readCountry } from '../feeds/values/country.ts';
export { encodingNamed } from '../feeds/bytes/to-utf8.ts';
export { NOTICE_CODES } from '../feeds/notices.ts';
export { KIND_NAMES } from '../feeds/fields/record-kinds.ts';
