import type { DatasetDetail } from '../../api/index.ts';

export const AddFilesButton: (props: { dataset: DatasetDetail }) => null = () => null;
