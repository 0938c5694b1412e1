import { useState, type ReactNode } from 'react';
import type { Summary } from '../../../analysis/dataset/summary.ts';
import type { ImportSettings } from '../../../feeds/index.ts';
import { useImporter } from '../import-context.ts';
import type { Changeable } from '../use-changeable.ts';
import { changeScope, type Scope } from './scopes.ts';
import { SettingsDialog } from './settings-dialog.tsx';

export interface SettingsForm {
  open: (scope: Scope) => void;
  dialog: ReactNode;
}

/** One form for all the places on a page that lead to some files' settings. */
export function useSettingsForm(summary: Summary, { target }: Changeable): SettingsForm {
  const importer = useImporter();
  // The draft outlasts the dialog, so that it is still there after a reading that failed.
  const [form, setForm] = useState<{ scope: Scope; draft: ImportSettings; isOpen: boolean }>();

  const open = (scope: Scope) => {
    const isSame =
      form?.scope.label === scope.label && form.scope.kinds[0]?.key === scope.kinds[0]?.key;
    setForm({ scope, draft: isSame ? form.draft : scope.settings, isOpen: true });
  };
  const dialog = form?.isOpen && (
    <SettingsDialog
      summary={summary}
      scope={form.scope}
      draft={form.draft}
      onChange={(draft) => setForm({ ...form, draft })}
      onSubmit={() => {
        setForm({ ...form, isOpen: false });
        if (target) importer.readAgain(target, changeScope(summary, form.scope, form.draft));
      }}
      onClose={() => setForm(undefined)}
    />
  );
  return { open, dialog };
}
