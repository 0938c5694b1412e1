import { Box, Table, type TableProps } from '@mantine/core';

/** A table that scrolls sideways, by keyboard too, where the screen is too narrow for it. */
export function ScrollingTable({ label, ...props }: TableProps & { label: string }) {
  return (
    <Box role="group" aria-label={label} tabIndex={0} pos="relative" style={{ overflowX: 'auto' }}>
      <Table aria-label={label} {...props} />
    </Box>
  );
}
