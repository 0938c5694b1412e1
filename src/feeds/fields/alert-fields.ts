import { cleanCountry } from '../values/country.ts';
import {
  cleanAmount,
  cleanBoolean,
  cleanHeading,
  cleanNumber,
  cleanReliability,
  cleanSightings,
} from '../values/number.ts';
import { cleanId, cleanName, cleanText } from '../values/text.ts';
import { cleanRoadType, cleanSubtype, cleanType } from '../values/waze-words.ts';
import { listFields, type Field, type PositionField, type Properties } from './field.ts';

/**
 * Everything that Milepost knows about an alert. Reading, merging, storing, the Alerts table and
 * exports all follow from this table. Exports keep its order, so a new field goes last.
 */
export const ALERT_FIELDS = {
  /** Waze's id, which the repeats of an alert share. Alerts of a simple feed have none. */
  id: {
    kind: 'id',
    label: 'Waze id',
    names: 'uuid alertid wazeid',
    // These hold a row number, unless they read `alert-123/<uuid>`.
    otherColumns: { reference: 'entityid id' },
    feeds: ['waze', 'export'],
    clean: cleanId,
    merge: 'first',
    exportName: 'uuid',
  },
  time: {
    kind: 'time',
    label: 'Time',
    names:
      'pubmillis publishdatetimeutc pubutcdate pubutctimestamp pubdate ts time timestamp datetime timeutc datetimeutc timestamputc dateutc utcdate utctime utctimestamp pubtime pubtimestamp pubdatetime publishtime publishdatetime publishedat published publicationtime publicationtimestamp reportedat reporttime reportmillis createdat fechahora datahora hora',
    otherColumns: {
      date: 'date reportdate publishdate publicationdate fecha datum תאריך',
      year: 'year ano anio annee jahr anno jaar שנה',
      month: 'month mes mois monat mese maand חודש',
      day: 'dayofmonth day dia jour tag giorno dag יום',
      hour: 'hour hourofday heure stunde ora uur שעה',
      minute: 'minute minuto minuut דקה',
      second: 'second segundo seconde sekunde secondo שנייה',
    },
    merge: 'lowest',
    exportName: 'time',
    shownAt: 1,
  },
  /** An ISO 3166-1 alpha-2 code. A value that names no known country is kept, in capitals. */
  country: {
    kind: 'text',
    label: 'Country',
    names: 'countryiso country countrycode countryname pais pays land paese מדינה',
    clean: cleanCountry,
    merge: 'first',
    exportName: 'country_iso',
    shownAt: 6,
  },
  city: {
    kind: 'text',
    label: 'City',
    names: 'city cityname ciudad cidade comuna ville stadt citta stad עיר',
    clean: cleanText,
    merge: 'first',
    exportName: 'city',
    shownAt: 5,
  },
  street: {
    kind: 'text',
    label: 'Street',
    names: 'street streetname calle rua rue strasse straße straat strada רחוב',
    clean: cleanText,
    merge: 'first',
    exportName: 'street',
    shownAt: 4,
  },
  /** In lower case: `accident`, `closed`, `hazard`, `jam`, `police` and so on. */
  type: {
    kind: 'text',
    label: 'Type',
    names:
      'alerttype type reporttype eventtype incidenttype tipo tipoalerta tipodealerta typ typedalerte soort סוג',
    clean: cleanType,
    merge: 'first',
    exportName: 'type',
    shownAt: 2,
  },
  /** In Waze's spelling: `HAZARD_ON_ROAD_POT_HOLE`. */
  subtype: {
    kind: 'text',
    label: 'Subtype',
    names: 'subtype reportsubtype subtipo soustype untertyp sottotipo תתסוג',
    clean: cleanSubtype,
    merge: 'first',
    exportName: 'subtype',
    shownAt: 3,
  },
  /** Normally from 0 to 10. */
  reliability: {
    kind: 'number',
    label: 'Reliability',
    names:
      'reliability reliabilityscore reliabilit confiabilidad fiabilidad confiabilidade fiabilite zuverlassigkeit affidabilita betrouwbaarheid אמינות מהימנות',
    clean: cleanReliability,
    merge: 'highest',
    exportName: 'reliability',
    shownAt: 8,
  },
  confidence: {
    kind: 'number',
    label: 'Confidence',
    names: 'confidence confianza confianca confiance vertrauen confidenza vertrouwen',
    clean: cleanNumber,
    merge: 'highest',
    exportName: 'confidence',
  },
  thumbsUp: {
    kind: 'number',
    label: 'Thumbs up',
    names: 'nthumbsup numthumbsup thumbsup numofthumbsup numberthumbsup thumbsupcount',
    clean: cleanAmount,
    isLarge: true,
    merge: 'highest',
    exportName: 'thumbs_up',
  },
  /** How many records were merged into this alert. Absent means one. */
  sightings: {
    kind: 'number',
    label: 'Sightings',
    names: 'sightings',
    feeds: ['export'],
    clean: cleanSightings,
    merge: 'sum',
    ifMissing: 1,
    exportName: 'sightings',
  },
  reporter: {
    kind: 'text',
    label: 'Reporter',
    property: 'user',
    names:
      'user username reportby reportedby reporter reportername reportadopor usuario signalepar utilisateur gemeldetvon benutzer segnalatoda utente gemelddoor gebruiker משתמש מדווח',
    clean: cleanName,
    merge: 'first',
    exportName: 'reporter',
    shownAt: 7,
  },
  description: {
    kind: 'text',
    label: 'Description',
    names:
      'reportdescription description reportdesc descripcion descricao beschreibung descrizione beschrijving תיאור',
    clean: cleanText,
    merge: 'first',
    exportName: 'description',
  },
  position: {
    kind: 'position',
    label: 'Position',
    names:
      'location geo geowkt geometry point position coordinates geometrycoordinates wkt geom thegeom latlng latlon locationgeo geolocation geopoint geopoint2d shape ubicacion',
    otherColumns: {
      latitude:
        'latitude lat locationlatitude locationlat locationy locy geometryy pointy latitud y',
      longitude:
        'longitude lon lng long locationlongitude locationlon locationlng locationlong locationx locx geometryx pointx longitud x',
    },
    merge: 'first',
  },
  /** In words, in lower case: `freeway`, `ramp`, `primary street` and so on. */
  roadType: {
    kind: 'text',
    label: 'Road type',
    names: 'roadtype',
    clean: cleanRoadType,
    merge: 'first',
    exportName: 'road_type',
  },
  /** The way that the reporter was driving, in degrees clockwise from north, from 0 up to 360. */
  heading: {
    kind: 'number',
    label: 'Heading',
    names: 'magvar heading',
    clean: cleanHeading,
    merge: 'first',
    exportName: 'heading',
  },
  /** The reporter's rank in Waze, normally from 0 to 6. */
  reporterRating: {
    kind: 'number',
    label: 'Reporter’s rating',
    names: 'reportrating reporterrating',
    clean: cleanNumber,
    merge: 'first',
    exportName: 'reporter_rating',
  },
  /** Whether a partner agency made the report, and not a driver. */
  byAgency: {
    kind: 'boolean',
    label: 'Reported by an agency',
    names: 'reportbymunicipalityuser byagency',
    clean: cleanBoolean,
    merge: 'first',
    exportName: 'by_agency',
  },
  /** The time of the first snapshot that held the alert. Only exports have it in their records. */
  firstSeen: {
    kind: 'time',
    label: 'First seen',
    names: 'firstseen',
    feeds: ['export'],
    merge: 'lowest',
    exportName: 'first_seen',
  },
  lastSeen: {
    kind: 'time',
    label: 'Last seen',
    names: 'lastseen',
    feeds: ['export'],
    merge: 'highest',
    exportName: 'last_seen',
  },
  inLastSnapshot: {
    kind: 'boolean',
    label: 'Still in the last snapshot',
    names: 'inlastsnapshot',
    feeds: ['export'],
    clean: cleanBoolean,
    merge: 'first',
    exportName: 'in_last_snapshot',
  },
} as const satisfies Record<string, PositionField | (Field & { exportName: string })>;

export type AlertFields = typeof ALERT_FIELDS;

export const ALERT_FIELD_LIST = listFields(ALERT_FIELDS);

/** The fields that a rule can require of an alert. A simple feed requires all three. */
export const REQUIRED_FIELDS = Object.freeze(['country', 'reliability', 'user'] as const);

export type RequiredField = (typeof REQUIRED_FIELDS)[number];

/** One report. A field that the record lacks is `undefined`, never `null` or blank. */
export interface Alert extends Properties<AlertFields> {
  /** In degrees. An alert has both `latitude` and `longitude`, or neither. */
  readonly latitude?: number;
  readonly longitude?: number;
  /** The rule of the feed that the alert came from. Absent means all three fields. */
  readonly requiredFields?: readonly RequiredField[];
}
