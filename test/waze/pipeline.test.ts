import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { collect } from '../../src/collection/index.ts';
import * as waze from '../../src/waze/index.ts';

const { cleanNoise, completeValues, enumerateWaze, mergeRepeats } = waze;
const whole = { country: 'IL', reliability: 7, user: 'ada' };

it('exports the eight functions and nothing else', () => {
  expect(Object.keys(waze).sort()).toEqual([
    'cleanNoise',
    'completeValues',
    'enumerateWaze',
    'getAlertTypesByCountry',
    'getAverageReliability',
    'getTop100Users',
    'getTopAccidentNotifier',
    'mergeRepeats',
  ]);
});

describe('enumerateWaze', () => {
  const text = JSON.stringify([whole, { user: 'zoë' }]);
  const bytes = new TextEncoder().encode(text);

  it.each([
    ['text', text],
    ['bytes', bytes],
    ['a part of a buffer', Buffer.from(`xx${text}`).subarray(2)],
    ['an ArrayBuffer', bytes.buffer],
    ['a Blob', new Blob([text])],
    ['a File', new File([text], 'alerts.json')],
    ['gzip', gzipSync(text)],
  ])('reads %s, noise included', async (_kind, source) => {
    expect((await enumerateWaze(source)).all()).toEqual([whole, { user: 'zoë' }]);
  });

  it('names the cause when it cannot read the source', async () => {
    await expect(enumerateWaze('<!doctype html><title>502</title>')).rejects.toThrow(/web page/i);
    await expect(enumerateWaze([whole] as never)).rejects.toThrow(/collect\(records\)/);
  });

  it('refuses a cut-off file, unless the caller will hear of the failure', async () => {
    const cut = text.slice(0, -5);
    const onFailure = vi.fn();
    await expect(enumerateWaze(cut)).rejects.toMatchObject({
      code: 'cut-off',
      message: expect.stringContaining('onFailure'),
    });
    expect((await enumerateWaze(cut, { onFailure })).all()).toEqual([whole]);
    expect(onFailure).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ code: 'cut-off' }));
  });

  it('tells of broken records and notices', async () => {
    const [onBrokenRecord, onNotice] = [vi.fn(), vi.fn()];
    const line = JSON.stringify(whole);
    const alerts = await enumerateWaze(`${line}\n{"user": oops}\n${line}`, {
      onBrokenRecord,
      onNotice,
    });
    expect(alerts.length).toBe(2);
    expect(onBrokenRecord).toHaveBeenCalledWith(expect.objectContaining({ position: 2 }));
    expect(onNotice).toHaveBeenCalledWith(expect.objectContaining({ code: 'broken-records' }));
  });

  it('takes import settings', async () => {
    const alerts = await enumerateWaze('country,who\nIL,ada\n', { mapping: { user: 'who' } });
    expect(alerts.first()).toMatchObject({ country: 'IL', user: 'ada' });
  });

  it('gives a simple feed’s alerts the rule that was asked for', async () => {
    const source = JSON.stringify([whole, { country: 'FR' }, { user: 'zoë' }]);
    const alerts = await enumerateWaze(source, { required: ['country'] });
    expect(cleanNoise(alerts).pluck('country').all()).toEqual(['IL', 'FR']);
  });

  it('merges a simple feed by a column that is mapped to the id, and by no other', async () => {
    const source = 'uuid,seen,country,reliability,user\na,2,IL,5,ada\na,3,IL,6,ada\n';
    expect(mergeRepeats(await enumerateWaze(source)).length).toBe(2);
    const mapped = await enumerateWaze(source, { mapping: { id: 'uuid', sightings: 'seen' } });
    expect(mergeRepeats(mapped).all()).toMatchObject([{ reliability: 6, sightings: 5 }]);
  });

  it.each([
    [{ countryCodes: 'FIPS' }, 'countryCodes cannot take "FIPS": choose from iso, fips.'],
    [{ dateOrder: 'DMY' }, 'dateOrder cannot take "DMY"'],
    [{ required: ['usr'] }, 'required cannot take "usr"'],
    [{ required: 'country' }, 'required takes a list'],
    [{ mapping: { who: 'user' } }, 'mapping cannot take "who"'],
  ])('refuses the settings %j', async (settings, message) => {
    await expect(enumerateWaze(text, settings as never)).rejects.toThrow(message);
  });
});

describe('cleanNoise', () => {
  it.each(['country', 'reliability', 'user'])('drops an alert that lacks its %s', (field) => {
    const noise = [undefined, null, '', ' \t'].map((value) => ({ ...whole, [field]: value }));
    expect(cleanNoise(collect([...noise, whole])).all()).toEqual([whole]);
  });

  it('takes a reliability of 0 as a value, and one that is no number as missing', () => {
    const alerts = collect([0, '8', NaN, 'high'].map((reliability) => ({ ...whole, reliability })));
    expect(cleanNoise(alerts).pluck('reliability').all()).toEqual([0, '8']);
  });

  it('holds an alert from a Waze feed to that rule, unless told otherwise', async () => {
    const alerts = await enumerateWaze(
      JSON.stringify({ alerts: [{ uuid: 'a', country: 'US', reliability: 5 }, { uuid: 'b' }] }),
    );
    expect(cleanNoise(completeValues(alerts)).pluck('id').all()).toEqual(['a']);
    expect(cleanNoise(alerts, ['user']).length).toBe(0);
    expect(cleanNoise(alerts, []).length).toBe(2);
  });

  it('refuses to require a field that it does not know', () => {
    expect(() => cleanNoise(collect([whole]), ['city'] as never)).toThrow(RangeError);
  });
});

describe('completeValues', () => {
  it('gives the type "other" to alerts with none, and leaves its input alone', () => {
    const alerts = [{}, { type: null }, { type: ' ' }, { type: 'jam' }].map((a) =>
      Object.freeze(a),
    );
    const types = completeValues(collect(alerts)).pluck('type').all();
    expect(types).toEqual(['other', 'other', 'other', 'jam']);
  });
});

describe('mergeRepeats', () => {
  it('keeps the earliest time, the highest numbers and the first of all else', () => {
    const alerts = collect([
      Object.freeze({ id: 'a', time: 20, reliability: 9, thumbsUp: 1, street: 'First', city: '' }),
      { id: 'b' },
      { id: 'a', time: 10, reliability: 6, confidence: 0, street: 'Second', city: 'Haifa' },
      { id: 'a', time: 30, thumbsUp: 4, city: 'Acre', sightings: 3 },
    ]);
    const numbers = { time: 10, reliability: 9, confidence: 0, thumbsUp: 4, sightings: 5 };
    expect(mergeRepeats(alerts).all()).toEqual([
      { id: 'a', street: 'First', city: 'Haifa', ...numbers },
      { id: 'b', sightings: 1 },
    ]);
  });

  it('prefers an exact time to a date alone on the same day, and any date to a clock time', () => {
    const earliest = (...times) =>
      mergeRepeats(collect(times.map((time) => ({ id: 'a', time })))).first()!.time;
    expect(earliest('2026-01-02', '2026-01-02T18:00:00')).toBe('2026-01-02T18:00:00');
    expect(earliest('2026-01-02T18:00:00', '2026-01-01')).toBe('2026-01-01');
    expect(earliest('04:00:00', '2026-01-02')).toBe('2026-01-02');
  });

  it("merges the caller's records under Waze's own names", () => {
    const first = { uuid: '', id: 'alert-7/a', pubMillis: 20, nThumbsUp: 1, reliability: 'high' };
    const best = { pubMillis: 10, nThumbsUp: 3, reliability: 4 };
    const alerts = collect([first, { uuid: 'a', ...best }, { alert_id: 'a' }, { alert_uuid: 'a' }]);
    expect(mergeRepeats(alerts).all()).toMatchObject([{ ...best, sightings: 4 }]);
  });

  it('merges by uuid, but never by a row number or without an id', () => {
    const apart = [whole, whole, { id: 1 }, { id: 1 }, { id: '' }, { id: '' }];
    expect(mergeRepeats(collect(apart)).all()).toEqual(apart);
    expect(mergeRepeats(collect([{ uuid: 'a' }, { uuid: 'a' }])).length).toBe(1);
  });
});
