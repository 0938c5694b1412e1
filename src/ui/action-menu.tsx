import { ActionIcon, Menu, type ActionIconProps } from '@mantine/core';
import { IconDots, type Icon } from '@tabler/icons-react';
import { ActionMenuItem, type Verdict } from './action.tsx';

export interface MenuAction {
  label: string;
  icon: Icon;
  verdict: Verdict;
  destructive?: boolean;
  onClick: () => void;
}

interface ActionMenuProps extends Pick<ActionIconProps, 'variant' | 'size'> {
  /** The name of the record that the actions are for. */
  of: string;
  actions: MenuAction[];
}

/** A record's actions behind one button, which is not there for those who may do none of them. */
export function ActionMenu({ of, actions, variant = 'subtle', size }: ActionMenuProps) {
  if (actions.every(({ verdict }) => verdict.state === 'hidden')) return null;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon variant={variant} size={size} color="gray" aria-label={`Actions for ${of}`}>
          <IconDots size={18} aria-hidden />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={180}>
        {actions.map(({ label, icon: Glyph, verdict, destructive, onClick }) => (
          <ActionMenuItem
            key={label}
            verdict={verdict}
            color={destructive && verdict.state === 'allowed' ? 'red' : undefined}
            leftSection={<Glyph size={16} aria-hidden />}
            onClick={onClick}
          >
            {label}
          </ActionMenuItem>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
