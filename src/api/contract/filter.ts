import * as z from 'zod/mini';
import {
  LOOSEST_INCIDENT_RULE,
  perTextDimension,
  type Filter,
} from '../../analysis/engine/filter.ts';

const between = (least: number, most: number) => z.number().check(z.gte(least), z.lte(most));
const wholes = (least: number, most: number) => z.array(z.int().check(z.gte(least), z.lte(most)));

const lists = {
  ...perTextDimension(() => z.array(z.string())),
  reporter: z.array(z.int().check(z.gte(1))),
};

export const filterSchema = z.partial(
  z.object({
    ...lists,
    road: z.array(z.string()),
    except: z.partial(z.strictObject(lists)),
    reliability: z.partial(z.object({ min: z.number(), max: z.number() })),
    dates: z.partial(z.object({ from: z.iso.date(), to: z.iso.date() })),
    weekday: wholes(1, 7),
    hour: wholes(0, 23),
    area: z.object({
      west: between(-180, 180),
      south: between(-90, 90),
      east: between(-180, 180),
      north: between(-90, 90),
    }),
    inArea: z.array(z.string()),
    incidents: z.object({
      metres: between(1, LOOSEST_INCIDENT_RULE.metres),
      minutes: between(1, LOOSEST_INCIDENT_RULE.minutes),
    }),
    level: wholes(0, 4),
    text: z.string(),
  } satisfies Record<keyof Filter, z.ZodMiniType>),
) satisfies z.ZodMiniType<Filter>;
