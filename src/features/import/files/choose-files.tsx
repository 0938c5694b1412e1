import { FileButton, type ButtonProps } from '@mantine/core';
import { useRef, type ReactNode } from 'react';
import { ActionButton, type Verdict } from '../../../ui/action.tsx';
import { prepareImport } from '../prepare-import.ts';
import { chosenFiles, type FileFinder } from './find-files.ts';

interface ChooseFilesProps extends ButtonProps {
  verdict: Verdict;
  folder?: boolean;
  onChoose: (find: FileFinder) => void;
  children: ReactNode;
}

/** A button that opens the system's picker. Any file may be chosen: its content tells its kind. */
export function ChooseFiles({ verdict, folder, onChoose, ...props }: ChooseFilesProps) {
  const reset = useRef<() => void>(null);
  if (verdict.state === 'hidden') return null;

  const choose = (files: File[]) => {
    // Or choosing the same file again would be no change, and raise no event.
    reset.current?.();
    if (files.length > 0) onChoose(chosenFiles(files));
  };
  const inputProps = {
    disabled: verdict.state !== 'allowed',
    ...(folder && { webkitdirectory: '' }),
  };

  return (
    <FileButton multiple resetRef={reset} inputProps={inputProps} onChange={choose}>
      {({ onClick: openPicker }) => (
        <ActionButton
          variant="default"
          {...props}
          verdict={verdict}
          onClick={() => {
            openPicker();
            prepareImport();
          }}
        />
      )}
    </FileButton>
  );
}
