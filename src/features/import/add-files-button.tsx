import { IconFilePlus, IconFolderPlus } from '@tabler/icons-react';
import type { DatasetContents } from '../../api/index.ts';
import { ChooseFiles } from './files/choose-files.tsx';
import type { FileFinder } from './files/find-files.ts';
import { useImporter } from './import-context.ts';
import { useChangeable } from './use-changeable.ts';

/** Merges more files into a dataset. A drop, even on its page, makes a new one instead. */
export function AddFilesButton({ dataset }: { dataset: DatasetContents }) {
  const importer = useImporter();
  const { verdict } = useChangeable(dataset);
  const onChoose = (find: FileFinder) => importer.importFiles(find, dataset);
  return (
    <>
      <ChooseFiles {...{ verdict, onChoose }} leftSection={<IconFilePlus size={16} aria-hidden />}>
        Add files
      </ChooseFiles>
      <ChooseFiles
        {...{ verdict, onChoose }}
        folder
        leftSection={<IconFolderPlus size={16} aria-hidden />}
      >
        Add a folder
      </ChooseFiles>
    </>
  );
}
