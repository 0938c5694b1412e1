// The words that a report's options are made of, for a caller that knows only `analysis`.
export { COUNTRY_CODE_LISTS, DATE_ORDERS, MAPPABLE_FIELDS } from '../../feeds/settings.ts';
export { REQUIRED_FIELDS } from '../../feeds/fields/alert-fields.ts';
export { readCountry } from '../../feeds/values/country.ts';
export { encodingNamed } from '../../feeds/bytes/to-utf8.ts';
