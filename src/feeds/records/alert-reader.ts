import { REQUIRED_FIELDS, type Alert, type RequiredField } from '../alert.ts';
import type { Dialect, Field, ImportSettings } from '../settings.ts';
import { normalSubtype, normalType } from '../values/alert-type.ts';
import { readCountry, type Country } from '../values/country.ts';
import { readCount, readNumber } from '../values/number.ts';
import { isLine, PositionReader } from '../values/position.ts';
import { createTextReader, memoised, readId, wazeIdIn, type TextReader } from '../values/text.ts';
import { TimeReader } from '../values/time.ts';
import { namingOf } from './field-names.ts';
import type { Findings } from './findings.ts';
import { AT, type Picker } from './picker.ts';

const { country: COUNTRY, reliability: RELIABILITY, user: USER, type: TYPE, time: TIME } = AT;

/** The fields beyond the five of a simple feed. */
const DETAILS = [
  AT.subtype,
  AT.city,
  AT.street,
  AT.description,
  AT.confidence,
  AT.thumbsUp,
  AT.latitude,
  AT.longitude,
  AT.position,
];

/** Turns the values that a picker holds into an alert. */
export class AlertReader {
  readonly #picker: Picker;
  readonly #findings: Findings;
  readonly #feed: Dialect['feed'];
  readonly #required: readonly RequiredField[] | undefined;
  readonly #readsId: boolean;
  readonly #readsSightings: boolean;
  /** Whether an alert with none of the details needs no more than the five fields. */
  readonly #mayBePlain: boolean;
  readonly #text: TextReader;
  readonly #name: TextReader;
  readonly #time: TimeReader;
  readonly #position: PositionReader;
  readonly #countryOf: (value: unknown) => Country | undefined;
  readonly #typeOf: (value: unknown) => string | undefined;
  readonly #subtypeOf: (value: unknown) => string | undefined;

  constructor(picker: Picker, dialect: Dialect, settings: ImportSettings, findings: Findings) {
    this.#picker = picker;
    this.#findings = findings;
    this.#feed = dialect.feed;
    const isSimple = dialect.feed === 'simple';
    const isUsualRule = isSimple && dialect.required.length === REQUIRED_FIELDS.length;
    this.#required = isUsualRule ? undefined : Object.freeze([...dialect.required]);
    // Elsewhere, columns of these names mean something else, unless the user maps them.
    const { mapping } = namingOf(dialect, settings.mapping);
    this.#readsId = !isSimple || Boolean(mapping.id);
    this.#readsSightings = dialect.feed === 'export' || Boolean(mapping.sightings);
    this.#mayBePlain = isUsualRule && !this.#readsId && !this.#readsSightings;
    const text = (this.#text = createTextReader(dialect, findings, 'text'));
    const code = createTextReader(dialect, findings, 'code');
    this.#name = createTextReader(dialect, findings, 'name');
    const order = dialect.dateOrderGuessed ? undefined : (dialect.dateOrder ?? settings.dateOrder);
    this.#time = new TimeReader(order, dialect.dateOrder, findings);
    this.#position = new PositionReader(findings);
    this.#countryOf = memoised((value) =>
      readCountry(code(value, 'country'), dialect.countryCodes),
    );
    this.#typeOf = memoised((value) => normalType(text(value, 'type')));
    this.#subtypeOf = memoised((value) => normalSubtype(text(value, 'subtype')));
  }

  /** Whether the record is a jam, which tools that flatten a snapshot list among its alerts. */
  isJam(): boolean {
    const { values } = this.#picker;
    if (this.#feed !== 'waze' || values[RELIABILITY] !== undefined) return false;
    return values[AT.jamMark] !== undefined || isLine(values[AT.position]);
  }

  read(): Alert {
    const { values, origins } = this.#picker;
    const country = this.#country(values[COUNTRY]);
    const reliability = this.#reliability(values[RELIABILITY]);
    const user = this.#name(values[USER], 'user');
    const type = this.#typeOf(values[TYPE]);
    const time = this.#time.read(values[TIME], values[AT.date], origins[TIME]?.path);
    if (this.#mayBePlain && !hasAny(values, DETAILS)) {
      return { country, reliability, user, type, time };
    }

    const position = this.#position;
    position.read(values[AT.latitude], values[AT.longitude], values[AT.position]);
    return {
      country,
      reliability,
      user,
      type,
      time,
      id: this.#readsId ? this.#id(values[AT.id], values[AT.reference]) : undefined,
      subtype: this.#subtypeOf(values[AT.subtype]),
      city: this.#text(values[AT.city], 'city'),
      street: this.#text(values[AT.street], 'street'),
      description: this.#text(values[AT.description], 'description'),
      confidence: this.#checked(readNumber(values[AT.confidence]), 'confidence'),
      thumbsUp: this.#checked(readCount(values[AT.thumbsUp]), 'thumbsUp'),
      latitude: position.latitude,
      longitude: position.longitude,
      sightings: this.#readsSightings ? this.#sightings(values[AT.sightings]) : undefined,
      requiredFields: this.#required,
    };
  }

  #country(value: unknown): string | undefined {
    const country = this.#countryOf(value);
    if (country?.notice) this.#findings.add(country.notice, country.change);
    return country?.code;
  }

  #reliability(value: unknown): number | undefined {
    const number = readNumber(value);
    if (number === undefined || (number >= 0 && number <= 10)) return number;
    const isNumber = !Number.isNaN(number);
    this.#findings.add(isNumber ? 'reliability-out-of-range' : 'reliability-not-number');
    return isNumber ? number : undefined;
  }

  #id(value: unknown, reference: unknown): string | undefined {
    const text = this.#text(value, 'id');
    if (text === undefined) return wazeIdIn(reference);
    const id = this.#feed === 'export' ? text : readId(text);
    if (id === undefined) this.#findings.add('unreadable-value', 'id');
    return id;
  }

  #sightings(value: unknown): number | undefined {
    const count = readCount(value);
    const isValid = count === undefined || (Number.isInteger(count) && count >= 1);
    return this.#checked(isValid ? count : NaN, 'sightings');
  }

  #checked(number: number | undefined, field: Field): number | undefined {
    if (!Number.isNaN(number)) return number;
    this.#findings.add('unreadable-value', field);
    return undefined;
  }
}

function hasAny(values: readonly unknown[], places: readonly number[]): boolean {
  for (let index = 0; index < places.length; index++) {
    if (values[places[index]!] !== undefined) return true;
  }
  return false;
}
