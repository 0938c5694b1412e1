import { NUMBER_COLUMNS, TEXT_COLUMNS, type TextColumnName } from './alert-table.ts';
import { NumberColumnBuilder } from './number-column-builder.ts';
import { perColumn, type PackedTable, type PackedTextColumn } from './packed-table.ts';
import { PositionColumnBuilder } from './position-column-builder.ts';
import { TimeColumnBuilder } from './time-column-builder.ts';

/** An empty builder for every column of a table. */
export class ColumnBuilders<Text extends { finish(length: number): PackedTextColumn | null }> {
  readonly texts: Record<TextColumnName, Text>;
  readonly numbers = perColumn(NUMBER_COLUMNS, () => new NumberColumnBuilder());
  readonly time = new TimeColumnBuilder();
  readonly position = new PositionColumnBuilder();

  constructor(textBuilder: (name: TextColumnName) => Text) {
    this.texts = perColumn(TEXT_COLUMNS, textBuilder);
  }

  finish(length: number): PackedTable {
    return {
      length,
      ...perColumn(TEXT_COLUMNS, (name) => this.texts[name].finish(length)),
      ...perColumn(NUMBER_COLUMNS, (name) => this.numbers[name].finish(length)),
      time: this.time.finish(length),
      position: this.position.finish(length),
    };
  }
}
