import { IconPlus } from '@tabler/icons-react';
import { useState } from 'react';
import { useCheck, useRoles } from '../../api/index.ts';
import { ActionButton } from '../../ui/action.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { Page } from '../../ui/page.tsx';
import { Panel } from '../../ui/panel.tsx';
import { NewRoleDialog } from './role-dialogs.tsx';
import { RoleList } from './role-list.tsx';
import { RoleMatrix } from './role-matrix.tsx';

export function RolesPage() {
  const [adding, setAdding] = useState(false);
  const trashed = useRoles({ trashed: true }).data ?? [];
  const add = (
    <ActionButton
      verdict={useCheck()('roles.manage')}
      leftSection={<IconPlus size={16} aria-hidden />}
      onClick={() => setAdding(true)}
    >
      New role
    </ActionButton>
  );
  return (
    <Page
      title="Roles"
      description="A user may do whatever any of their roles permits, and nothing else."
      actions={add}
    >
      <Loaded query={useRoles()} what="the roles">
        {(roles) => (
          <>
            <RoleList label="Roles" roles={roles} />
            <RoleMatrix roles={roles} />
            {trashed.length > 0 && (
              <Panel
                title="In the trash"
                description="These roles grant nothing. If you restore one, its users get it back."
              >
                <RoleList label="Roles in the trash" roles={trashed} />
              </Panel>
            )}
          </>
        )}
      </Loaded>
      {adding && <NewRoleDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
