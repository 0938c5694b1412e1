import { levelName } from '../../analysis/engine/words.ts';
import { CheckList } from './check-list.tsx';
import { DIMENSION_NAMES } from '../../explore/filter/dimension-names.ts';
import { Picker } from './picker.tsx';
import { choiceOf } from '../../explore/filter/selection.ts';
import { useFilterActions, useFilterOn } from '../../explore/filter/use-filter.ts';

const LEVELS = [4, 3, 2, 1, 0];

export function LevelPicker() {
  const level = useFilterOn('level');
  const { change } = useFilterActions();
  const items = LEVELS.map((each) => {
    const { state, patch } = choiceOf({ level }, 'level', each);
    return {
      key: each,
      label: levelName(each),
      detail: `level ${each}`,
      checked: state === 'chosen',
      onToggle: () => change(patch),
    };
  });
  return (
    <Picker label={DIMENSION_NAMES.level} active={level !== undefined}>
      <CheckList items={items} />
    </Picker>
  );
}
