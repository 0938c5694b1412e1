import { Center, Checkbox, Table, Text, Tooltip } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { PERMISSION_INFO, PERMISSIONS, type Permission } from '../../access/index.ts';
import { useCheck, type Role } from '../../api/index.ts';
import { Panel } from '../../ui/panel.tsx';
import { ScrollingTable } from '../../ui/scrolling-table.tsx';
import { MatrixPreview } from './matrix-preview.tsx';
import classes from './role-matrix.module.css';
import { useMatrixDraft, type MatrixDraft } from './use-matrix-draft.ts';

export function RoleMatrix({ roles }: { roles: Role[] }) {
  const draft = useMatrixDraft(roles);
  return (
    <Panel title="Permissions">
      <ScrollingTable label="Permissions of each role" verticalSpacing={5} horizontalSpacing={6}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th className={classes.permission}>Permission</Table.Th>
            {roles.map(({ id, name }) => (
              <Table.Th key={id} className={classes.role} title={name}>
                <bdi>{name}</bdi>
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {PERMISSIONS.map((permission) => (
            <Table.Tr key={permission}>
              <Table.Th scope="row" className={classes.permission}>
                {PERMISSION_INFO[permission].label}
                <Text size="xs" c="dimmed" visibleFrom="sm">
                  {PERMISSION_INFO[permission].description}
                </Text>
              </Table.Th>
              {roles.map((role) => (
                <Table.Td
                  key={role.id}
                  className={classes.cell}
                  mod={{ changed: draft.isChanged(role, permission) }}
                >
                  <Center>
                    <Tick {...{ role, permission, draft }} />
                  </Center>
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </ScrollingTable>
      {draft.changes.length > 0 && <MatrixPreview roles={roles} draft={draft} />}
    </Panel>
  );
}

function Tick({
  role,
  permission,
  draft,
}: {
  role: Role;
  permission: Permission;
  draft: MatrixDraft;
}) {
  const verdict = useCheck()('togglePermission', { role, permission });
  const checked = draft.has(role, permission);
  if (verdict.state === 'hidden') {
    return checked && <IconCheck size={18} color="var(--accent)" role="img" aria-label="Granted" />;
  }

  const label = `${role.name}: ${PERMISSION_INFO[permission].label}`;
  if (verdict.state === 'allowed') {
    return (
      <Checkbox
        radius="sm"
        aria-label={label}
        checked={checked}
        onChange={() => draft.toggle(role, permission)}
      />
    );
  }
  return (
    <Tooltip label={verdict.reason}>
      <Checkbox
        radius="sm"
        opacity={0.45}
        aria-label={label}
        aria-description={verdict.reason}
        aria-disabled
        checked={checked}
        readOnly
      />
    </Tooltip>
  );
}
