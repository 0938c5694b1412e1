import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useState, type SyntheticEvent } from 'react';
import { Dialog } from '../../../ui/dialog.tsx';
import { OPEN_STREET_MAP, problemWithTileUrl, type StreetMap } from './street-map.ts';

interface StreetMapDialogProps {
  streetMap: StreetMap;
  onChange: (streetMap: StreetMap) => void;
  onClose: () => void;
}

export function StreetMapDialog({ streetMap, onChange, onClose }: StreetMapDialogProps) {
  const [url, setUrl] = useState(streetMap.url);
  const [attribution, setAttribution] = useState(streetMap.attribution);
  const [wasTried, setWasTried] = useState(false);
  const urlProblem = problemWithTileUrl(url.trim());
  const creditProblem = !attribution.trim() && 'Enter the credit that the map’s provider asks for.';

  const choose = (choice: StreetMap) => {
    onChange(choice);
    onClose();
  };
  const turnOn = (event: SyntheticEvent) => {
    event.preventDefault();
    setWasTried(true);
    if (urlProblem || creditProblem) return;
    choose({ on: true, url: url.trim(), attribution: attribution.trim() });
  };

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
            onClick={() => {
              setUrl(OPEN_STREET_MAP.url);
              setAttribution(OPEN_STREET_MAP.attribution);
            }}
          >
            Fill in OpenStreetMap
          </Button>
          <TextInput
            label="Tile address"
            placeholder="https://tiles.example.com/{z}/{x}/{y}.png"
            value={url}
            error={wasTried && urlProblem}
            onChange={({ currentTarget }) => setUrl(currentTarget.value)}
          />
          <TextInput
            label="Attribution"
            description="Shown in a corner of the map."
            value={attribution}
            error={wasTried && creditProblem}
            onChange={({ currentTarget }) => setAttribution(currentTarget.value)}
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
