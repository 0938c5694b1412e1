import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { Filter } from '../../analysis/engine/filter.ts';
import { useDraft } from '../../ui/use-draft.ts';
import { useUrlParams } from '../../ui/use-url-params.ts';
import { cameraIn, writeCamera, type Camera } from './camera.ts';

/** The parts of a filter that a map follows. */
export function placeOf({ country, city, street, road, inArea, area }: Filter): Filter {
  return { country, city, street, road, inArea, area };
}

export type KeptPosition = ReturnType<typeof usePosition>;

/**
 * Keeps in the URL where a map was moved to by hand. That lasts until `subject` changes, which is
 * what the map would frame by itself: choosing a street must still lead to that street.
 */
export function usePosition(subject: unknown) {
  const { get, set } = useUrlParams<'position'>();
  const write = (position: string) => set({ position }, { replace: true });
  const now = { subject: JSON.stringify(subject), text: get('position') };

  // Back and saved views change both at once, and then the position is meant for the new subject.
  const [seen, setSeen] = useState(now);
  const isOutdated = now.text !== '' && now.text === seen.text && now.subject !== seen.subject;
  if (!isOutdated && (now.text !== seen.text || now.subject !== seen.subject)) setSeen(now);
  const forget = useEffectEvent(() => write(''));
  useEffect(() => {
    if (isOutdated) forget();
  }, [isOutdated]);

  // Browsers limit how often the URL may change, and a held key moves the map faster than that.
  const [{ text }, edit] = useDraft(isOutdated ? { ...now, text: '' } : now, (moved) => {
    if (moved.subject === now.subject) write(moved.text);
  });
  return {
    camera: useMemo(() => cameraIn(text), [text]),
    keep: (camera: Camera | undefined) => edit({ ...now, text: camera ? writeCamera(camera) : '' }),
  };
}
