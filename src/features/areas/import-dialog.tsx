import { NativeSelect, Text, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useId, useMemo, useState } from 'react';
import { nameAreas, nameProperties, type Boundaries } from '../../analysis/areas/name-areas.ts';
import { TEXT_LIMITS, useCreateAreaSet } from '../../api/index.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { formatCount } from '../../ui/format.ts';
import { SaveForm } from '../../ui/save-form.tsx';
import { ErrorState, LoadingState } from '../../ui/states.tsx';
import { useExploration } from '../../explore/exploration.ts';

const NAMES_SHOWN = 6;

export interface NewAreasProps {
  datasetId: string;
  /** Hears the id of the set that has the new areas. */
  onSaved: (setId: string) => void;
  onClose: () => void;
}

export function ImportDialog(props: NewAreasProps & { file: File }) {
  const { explorer } = useExploration().table;
  const { data, error } = useQuery({
    queryKey: ['boundaries', useId()],
    queryFn: () => explorer.readBoundaries(props.file),
    staleTime: 'static',
    gcTime: 0,
    structuralSharing: false,
  });
  return (
    <Dialog title="Import areas" onClose={props.onClose} closeOnClickOutside={false}>
      {error && <ErrorState title="Could not read the boundaries" error={error} />}
      {data ? (
        <Naming {...props} {...data} />
      ) : (
        !error && <LoadingState label="Reading the file…" />
      )}
    </Dialog>
  );
}

function Naming(props: NewAreasProps & Boundaries & { file: File }) {
  const { datasetId, file, shapes, skipped, onSaved, onClose } = props;
  const create = useCreateAreaSet();
  const properties = useMemo(() => nameProperties(shapes), [shapes]);
  const [property, setProperty] = useState(properties[0] ?? '');
  const [name, setName] = useState(file.name.replace(/\.\w+$/, '').slice(0, TEXT_LIMITS.name));
  const areas = useMemo(() => nameAreas(shapes, property), [shapes, property]);
  const names = areas.slice(0, NAMES_SHOWN).map((area) => area.name);

  return (
    <SaveForm
      pending={create.isPending}
      error={create.error}
      onSubmit={() =>
        void create.mutateAsync({ datasetId, name, areas }).then(
          ({ id }) => onSaved(id),
          () => undefined,
        )
      }
      onClose={onClose}
    >
      <TextInput
        label="Name of the set"
        value={name}
        onChange={({ currentTarget }) => setName(currentTarget.value)}
      />
      <NativeSelect
        label="Name the areas by"
        data={[...properties, { value: '', label: 'Their order in the file' }]}
        value={property}
        onChange={({ currentTarget }) => setProperty(currentTarget.value)}
      />
      <Text size="sm" c="dimmed" role="status" style={{ overflowWrap: 'anywhere' }}>
        That makes {formatCount(areas.length, 'area')}: <bdi>{names.join(', ')}</bdi>
        {areas.length > names.length ? ' and more.' : '.'}
        {areas.length < shapes.length && ' Shapes that share a name are one area.'}
        {skipped > 0 &&
          ` ${formatCount(skipped, 'feature is', 'features are')} not a polygon, and will be left out.`}
      </Text>
    </SaveForm>
  );
}
