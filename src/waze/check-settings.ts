import { encodingNamed } from '../feeds/bytes/to-utf8.ts';
import {
  COUNTRY_CODE_LISTS,
  DATE_ORDERS,
  MAPPABLE_FIELDS,
  REQUIRED_FIELDS,
  type ImportSettings,
} from '../feeds/index.ts';

function checkChoice(option: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new RangeError(
    `${option} cannot take ${JSON.stringify(value)}: choose from ${choices.join(', ')}.`,
  );
}

export function checkRequired(required: unknown = []): void {
  if (!Array.isArray(required)) throw new TypeError("required takes a list, as in ['country'].");
  for (const field of required) checkChoice('required', field, REQUIRED_FIELDS);
}

/** A caller's slip would otherwise have the file misread, with no word of it. */
export function checkSettings(settings: ImportSettings): void {
  checkRequired(settings.required);
  checkChoice('countryCodes', settings.countryCodes, COUNTRY_CODE_LISTS);
  checkChoice('dateOrder', settings.dateOrder, DATE_ORDERS);
  if (settings.encoding !== undefined && !encodingNamed(settings.encoding)) {
    throw new RangeError(
      `encoding cannot take ${JSON.stringify(settings.encoding)}: try a name such as shift_jis.`,
    );
  }
  const { defaultType } = settings as { defaultType?: unknown };
  if (defaultType !== undefined && (typeof defaultType !== 'string' || !defaultType.trim()))
    throw new TypeError("defaultType takes a word, as in 'accident'.");
  for (const field of Object.keys(settings.mapping ?? {}))
    checkChoice('mapping', field, MAPPABLE_FIELDS);
}
