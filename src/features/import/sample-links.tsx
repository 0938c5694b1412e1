import { Anchor, Group, Text } from '@mantine/core';
import { useCheck, useDownloadSample, useSamples } from '../../api/index.ts';
import { download } from '../../ui/download.ts';
import { notifyFailed } from '../../ui/notify.tsx';

/** The files behind the sample datasets, for trying an import without data of one's own. */
export function SampleLinks() {
  const mayDownload = useCheck()('downloadSample').state === 'allowed';
  const samples = useSamples().data;
  const fetchSample = useDownloadSample();
  if (!mayDownload || samples?.length === 0) return null;

  const save = (fileName: string) => {
    const dot = fileName.lastIndexOf('.');
    return fetchSample
      .mutateAsync({ fileName })
      .then((file) => download(file, fileName.slice(0, dot), fileName.slice(dot + 1)))
      .catch((error: unknown) => notifyFailed('Could not download the sample', error));
  };

  return (
    <Group mt={4} style={{ gap: '2px 10px' }}>
      <Text size="xs" c="dimmed">
        Synthetic files to try:
      </Text>
      {samples?.map(({ fileName }) => (
        <Anchor
          key={fileName}
          component="button"
          size="xs"
          aria-label={`Download ${fileName}`}
          onClick={() => void save(fileName)}
        >
          {fileName}
        </Anchor>
      ))}
    </Group>
  );
}
