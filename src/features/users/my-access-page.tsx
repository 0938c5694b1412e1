import { useMyAccess } from '../../api/index.ts';
import { Page } from '../../ui/page.tsx';
import { EffectivePermissions } from './effective-permissions.tsx';

export function MyAccessPage() {
  return (
    <Page title="My access" description="What you may do, and through which role.">
      <EffectivePermissions access={useMyAccess()} />
    </Page>
  );
}
