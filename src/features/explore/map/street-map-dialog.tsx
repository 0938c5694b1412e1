import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import { Dialog } from '../../../ui/dialog.tsx';
import { OPEN_STREET_MAP, problemWithTileUrl, type StreetMap } from './street-map.ts';

interface StreetMapDialogProps {
  streetMap: StreetMap;
  onChange: (streetMap: StreetMap) => void;
  onClose: () => void;
}

export function StreetMapDialog({ streetMap, onChange, onClose }: StreetMapDialogProps) {
  const form = useForm({
    initialValues: { url: streetMap.url, attribution: streetMap.attribution },
    validate: {
      url: (url) => problemWithTileUrl(url.trim()),
      attribution: isNotEmpty('Enter the credit that the map’s provider asks for.'),
    },
  });
  const choose = (choice: StreetMap) => {
    onChange(choice);
    onClose();
  };
  const turnOn = form.onSubmit(({ url, attribution }) =>
    choose({ on: true, url: url.trim(), attribution: attribution.trim() }),
  );

  return (
    <Dialog title="Street map" onClose={onClose}>
      <form onSubmit={turnOn} noValidate>
        <Stack gap="sm">
          <Text size="sm">
            Streets come from a tile server, which will see your IP address and the places that you
            look at. Your alerts are never sent to it.
          </Text>
          <Button
            variant="light"
            size="xs"
            style={{ alignSelf: 'start' }}
            onClick={() => form.setValues(OPEN_STREET_MAP)}
          >
            Fill in OpenStreetMap
          </Button>
          <TextInput
            label="Tile address"
            placeholder="https://tiles.example.com/{z}/{x}/{y}.png"
            {...form.getInputProps('url')}
          />
          <TextInput
            label="Attribution"
            description="Shown in a corner of the map."
            {...form.getInputProps('attribution')}
          />
          <Group justify="flex-end" gap="xs" mt="xs">
            {streetMap.on ? (
              <Button variant="default" onClick={() => choose({ ...streetMap, on: false })}>
                Turn off
              </Button>
            ) : (
              <Button variant="default" onClick={onClose}>
                Cancel
              </Button>
            )}
            <Button type="submit">{streetMap.on ? 'Save' : 'Turn on'}</Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
