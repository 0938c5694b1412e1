import { AlertsTable } from './alerts-table.tsx';

export function AlertsTab() {
  return <AlertsTable pageSize={50} />;
}
