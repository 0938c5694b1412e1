import { Box } from '@mantine/core';

/** A dot of colour that stands before the words it belongs to. */
export function Swatch({ colour }: { colour: string }) {
  return (
    <Box
      component="span"
      display="inline-block"
      flex="none"
      w={9}
      h={9}
      mr={6}
      bdrs={3}
      bg={colour}
    />
  );
}
