import { useWindowEvent } from '@mantine/hooks';
import { useEffect, useState, type ReactNode } from 'react';
import { explainRefusal } from '../../access/index.ts';
import { useCheck, useSession } from '../../api/index.ts';
import { DropAnywhere, type DropOffer } from './files/drop-anywhere.tsx';
import { droppedFiles } from './files/find-files.ts';
import { ImporterContext, useImporter, useImporterState, useWhenFree } from './import-context.ts';
import { prepareImport } from './prepare-import.ts';
import { hasUnsavedWork, Importer } from './run/importer.ts';
import { useAppActions } from './run/use-app-actions.ts';
import { MappingDialog } from './settings/mapping-dialog.tsx';
import { OriginalsDialog } from './settings/originals-dialog.tsx';
import { ReplaceDialog } from './status/replace-dialog.tsx';
import { OutcomeCard } from './status/outcome-card.tsx';
import { ProgressCard } from './status/progress-card.tsx';
import { StorageWarning } from './status/storage-warning.tsx';

/** Lets files be dropped on any page, and shows the import wherever the person goes meanwhile. */
export function ImportProvider({ children }: { children: ReactNode }) {
  const actions = useAppActions();
  const [importer] = useState(() => new Importer(actions));

  const { onForget } = useSession();
  useEffect(() => {
    const stopListening = onForget(importer.forget);
    return () => {
      stopListening();
      importer.forget();
    };
  }, [importer, onForget]);

  useWindowEvent('beforeunload', (event) => {
    if (hasUnsavedWork(importer.getState())) event.preventDefault();
  });

  return (
    <ImporterContext value={importer}>
      {children}
      <CurrentStep />
      <Drops />
    </ImporterContext>
  );
}

function CurrentStep() {
  const step = useImporterState((state) => state.step);
  switch (step.kind) {
    case 'idle':
    case 'outcome':
      return null;
    case 'working':
      return <ProgressCard work={step} />;
    case 'mapping':
      return <MappingDialog question={step} />;
    case 'originals':
      return <OriginalsDialog question={step} />;
    case 'replace':
      return <ReplaceDialog question={step} />;
  }
}

/** How the last import ended. It stands above the page, where it covers nothing. */
export function ImportOutcome() {
  const outcome = useImporterState(({ step }) => (step.kind === 'outcome' ? step : null));
  return (
    <>
      <StorageWarning />
      {outcome && <OutcomeCard outcome={outcome} />}
    </>
  );
}

function Drops() {
  return <DropAnywhere offer={useDropOffer()} />;
}

function useDropOffer(): DropOffer {
  const importer = useImporter();
  const verdict = useWhenFree(useCheck()('datasets.create'));
  const waiting = useImporterState(({ step }) => (step.kind === 'originals' ? step.job : null));

  if (waiting) {
    return {
      invitation: 'Drop the original files',
      onApproach: prepareImport,
      onDrop: (transfer) => importer.offerOriginals(waiting, droppedFiles(transfer)),
    };
  }
  if (verdict.state === 'disabled') return { refusal: `${verdict.reason}.` };
  if (verdict.state === 'hidden') {
    return { refusal: `You may not import files. ${explainRefusal(verdict)}.` };
  }
  return {
    invitation: 'Drop to make a new dataset',
    onApproach: prepareImport,
    onDrop: (transfer) => importer.importFiles(droppedFiles(transfer)),
  };
}
