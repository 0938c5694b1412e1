import { NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import type { ChangeEvent } from 'react';
import { AUDIT_ACTIONS, useAuditActors } from '../../api/index.ts';
import { useDraft } from '../../ui/use-draft.ts';
import { useUrlParams } from '../../ui/use-url-params.ts';
import type { AuditParam } from './audit-query.ts';

const ACTIONS = Object.entries(AUDIT_ACTIONS).map(([value, label]) => ({ value, label }));

/** Ties a control to a parameter. Any change leads back to the first page. */
function useControl(name: AuditParam) {
  const params = useUrlParams<AuditParam>();
  const [value, edit] = useDraft(params.get(name), (next) =>
    params.set({ [name]: next, page: '' }),
  );
  return {
    value,
    onChange: (event: ChangeEvent<{ value: string }>) => edit(event.currentTarget.value),
  };
}

export function AuditFilters() {
  const people = useAuditActors().data?.map(({ id, name }) => ({ value: id, label: name })) ?? [];
  return (
    <SimpleGrid cols={{ base: 2, sm: 4 }} spacing="xs" verticalSpacing="xs" maw={900}>
      <NativeSelect
        label="Person"
        data={[{ value: '', label: 'Anyone' }, ...people]}
        {...useControl('person')}
      />
      <NativeSelect
        label="Action"
        data={[{ value: '', label: 'Any action' }, ...ACTIONS]}
        {...useControl('action')}
      />
      <TextInput label="From" type="date" {...useControl('from')} />
      <TextInput label="To" type="date" {...useControl('to')} />
    </SimpleGrid>
  );
}
