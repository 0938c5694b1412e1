import { Button, Checkbox, Group, Stack, Text, TextInput } from '@mantine/core';
import { useState, type SyntheticEvent } from 'react';
import { Dialog } from '../../ui/dialog.tsx';
import { OPEN_STREET_MAP, problemWithTileUrl, type StreetMap } from './street-map.ts';

interface StreetMapDialogProps {
  streetMap: StreetMap;
  onChange: (streetMap: StreetMap) => void;
  onClose: () => void;
}

export function StreetMapDialog({ streetMap, onChange, onClose }: StreetMapDialogProps) {
  const hasOwn = streetMap.url !== '' && streetMap.url !== OPEN_STREET_MAP.url;
  const [isOwn, setOwn] = useState(hasOwn);
  const [url, setUrl] = useState(hasOwn ? streetMap.url : '');
  const [attribution, setAttribution] = useState(hasOwn ? streetMap.attribution : '');
  const [wasTried, setWasTried] = useState(false);
  const urlProblem = problemWithTileUrl(url.trim());
  const creditProblem = !attribution.trim() && 'Enter the credit that the map’s provider asks for.';

  const choose = (choice: StreetMap) => {
    onChange(choice);
    onClose();
  };
  const turnOn = (event: SyntheticEvent) => {
    event.preventDefault();
    if (!isOwn) {
      choose({ ...OPEN_STREET_MAP, on: true });
      return;
    }
    setWasTried(true);
    if (urlProblem || creditProblem) return;
    choose({ on: true, url: url.trim(), attribution: attribution.trim() });
  };

  return (
    <Dialog title="Street map" onClose={onClose}>
      <form onSubmit={turnOn} noValidate>
        <Stack gap="sm">
          <Text size="sm">
            Streets come from {isOwn ? 'the tile server below' : 'OpenStreetMap’s server'}, which
            will see your IP address and the places that you look at. Your alerts are never sent to
            it.
          </Text>
          <Checkbox
            size="xs"
            radius="sm"
            label="Use my own tile address"
            checked={isOwn}
            onChange={() => setOwn(!isOwn)}
          />
          {isOwn && (
            <>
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
            </>
          )}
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
            <Button type="submit" data-autofocus>
              {streetMap.on ? 'Save' : 'Turn on'}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
