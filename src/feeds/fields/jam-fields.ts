import {
  cleanBlocked,
  cleanDelay,
  cleanJamId,
  cleanLength,
  cleanLevel,
  cleanSpeed,
} from '../values/jam-values.ts';
import { cleanLine } from '../values/line.ts';
import { cleanText } from '../values/text.ts';
import { ALERT_FIELDS } from './alert-fields.ts';
import { listFields, type FieldTable } from './field.ts';

const { country, city, street, roadType } = ALERT_FIELDS;

/** Everything that Milepost keeps of a jam. A row is one jam in one snapshot. */
export const JAM_FIELDS = {
  /** A jam that repeats it within one snapshot is merged into the first. */
  id: { kind: 'float', label: 'Waze id', names: 'uuid jamid', clean: cleanJamId, merge: 'first' },
  country,
  city,
  street,
  roadType,
  endNode: {
    kind: 'text',
    label: 'Next junction',
    names: 'endnode nextjunction',
    clean: cleanText,
    merge: 'first',
  },
  /** In the direction of traffic, so its end is the head of the queue. */
  line: {
    kind: 'line',
    label: 'Line',
    names: 'line linecoordinates linejson',
    // These hold a point where the record is an alert.
    otherColumns: {
      geometry:
        'geo geowkt geometry wkt geom thegeom shape coordinates geometria geometrie linea linha ligne linie lijn קו',
    },
    clean: cleanLine,
    merge: 'first',
  },
  /** In metres. */
  metres: {
    kind: 'number',
    label: 'Length',
    property: 'length',
    names:
      'length lengthm lengthmeters lengthmetres lengthkm lengthmi lengthmiles lengthft lengthfeet longitud largo comprimento extensao longueur lange laenge lunghezza lengte אורך',
    clean: cleanLength,
    isLarge: true,
    merge: 'first',
  },
  /** In kilometres an hour. */
  speed: {
    kind: 'number',
    label: 'Speed',
    names: 'speedkmh speedkph',
    // Unlike Waze's own names for it, these do not show that the record is a jam.
    otherColumns: {
      otherSpeed:
        'speed speedms speedmph velocidad velocidade vitesse geschwindigkeit velocita snelheid מהירות',
    },
    clean: cleanSpeed,
    merge: 'first',
  },
  /** The seconds that one vehicle loses against free flow. */
  delay: {
    kind: 'number',
    label: 'Delay',
    names:
      'delay delayseconds delaysec delays delayminutes delaymin retraso demora atraso retard verzogerung ritardo vertraging עיכוב השהיה',
    clean: cleanDelay,
    isLarge: true,
    merge: 'first',
  },
  /** From 0 to 4 for light traffic to a standstill, and 5 for a blocked road. */
  level: {
    kind: 'number',
    label: 'Level',
    names: 'level severity nivel niveau stufe livello רמה רמתפקק',
    clean: cleanLevel,
    merge: 'first',
  },
  blocked: {
    kind: 'boolean',
    label: 'Blocked by an alert',
    names: 'blockingalertuuid blockingalertid',
    clean: cleanBlocked,
    merge: 'first',
  },
} as const satisfies FieldTable;

export type JamFields = typeof JAM_FIELDS;

export const JAM_FIELD_LIST = listFields(JAM_FIELDS);
