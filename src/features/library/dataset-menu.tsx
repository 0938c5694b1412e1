import { useNavigate } from '@tanstack/react-router';
import { useState } from 'react';
import type { Dataset } from '../../api/index.ts';
import { DatasetActions } from './dataset-actions.tsx';
import { EditDatasetDialog, type DatasetEdit } from './edit-dataset-dialog.tsx';
import { useTrash } from './use-trash.ts';

/** The actions on a dataset's own page. */
export function DatasetMenu({ dataset }: { dataset: Dataset }) {
  const [edit, setEdit] = useState<DatasetEdit | null>(null);
  const navigate = useNavigate();
  const { trash } = useTrash();

  // Leaving comes first, or this page would say that there is no such dataset.
  const leaveAndTrash = async () => {
    await navigate({ to: '/datasets', replace: true });
    await trash(dataset);
  };

  return (
    <>
      <DatasetActions
        dataset={dataset}
        variant="default"
        size="input-sm"
        onEdit={setEdit}
        onDelete={() => void leaveAndTrash()}
      />
      {edit && <EditDatasetDialog {...edit} onClose={() => setEdit(null)} />}
    </>
  );
}
