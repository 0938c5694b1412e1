import { NativeSelect } from '@mantine/core';

interface ChoiceProps<Value extends string> {
  label: string;
  description?: string;
  names: Record<Value, string>;
  /** What leaving it unset means. */
  unset: string;
  value: Value | undefined;
  onChange: (value: Value | undefined) => void;
}

/** A setting that may be left unset. */
export function Choice<Value extends string>(props: ChoiceProps<Value>) {
  const { names, unset, value, onChange, ...labels } = props;
  const values = Object.keys(names) as Value[];
  return (
    <NativeSelect
      {...labels}
      data={[
        { value: '', label: unset },
        ...values.map((each) => ({ value: each, label: names[each] })),
      ]}
      value={value ?? ''}
      onChange={(event) => onChange(values.find((each) => each === event.currentTarget.value))}
    />
  );
}
