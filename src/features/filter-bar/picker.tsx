import { Button, Popover } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface PickerProps {
  label: string;
  active: boolean;
  icon?: ReactNode;
  children: ReactNode;
}

/** A button of the filter bar, and the controls that drop from it. */
export function Picker({ label, active, icon, children }: PickerProps) {
  return (
    <Popover position="bottom-start" width={300} trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="xs"
          px={10}
          variant={active ? 'light' : 'default'}
          leftSection={icon}
          rightSection={<IconChevronDown size={13} aria-hidden />}
          styles={{ section: { marginInline: 2 }, label: { paddingInline: 2 } }}
        >
          {label}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="sm">{children}</Popover.Dropdown>
    </Popover>
  );
}
