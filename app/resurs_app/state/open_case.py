"""One open case: its form, its calculation, and what of the result is in view. `on_…` are the user's actions."""

from collections.abc import Mapping
from dataclasses import replace

from resurs.cases import notch_bound
from resurs.cases.case import FORMAT, Case
from resurs.cases.origins import Origin
from resurs.core.charts import Chart
from resurs.core.errors import InputError, Problem, refuse
from resurs.core.inputs import Table, row_count
from resurs.core.result import Result
from resurs.display.sections import with_detail
from resurs.words.text import _
from resurs.words.units import UNITS, shown_scale
from resurs_app.state import charts, result_tables, sound
from resurs_app.state.calculation import Calculation
from resurs_app.state.draft import Draft
from resurs_app.state.imports.table_import import TableImport
from resurs_app.state.long_record import LongRecord
from resurs_app.state.materials import Namesake

# The open dialog: one by its name, the paste box of a table, the review of a file, or a question about a material.
Dialog = str | Table | TableImport | Namesake
OUT_OF_DATE = _("That belonged to an earlier result, so nothing was done.")


class OpenCase:
    def __init__(self, case: Case) -> None:
        self.draft = Draft(case)
        self.calculation = self._calculation(())
        self.edits = 0
        self._records: dict[str, tuple[object, LongRecord | None]] = {}
        self.pages: dict[str, int] = {}
        self.imports: dict[str, TableImport] = {}
        self.dialog: Dialog | None = None
        self.ranked = False  # whether the result's table has its worst rows first
        self._selected: int | None = None
        self._last_result: Result | None = None  # what the page still shows while the next is computed
        self._pending: TableImport | None = None

    @property
    def result(self) -> Result | None:
        return self.calculation.result

    @property
    def finished(self) -> Result | None:
        """The result, unless it is only the part found so far."""
        return None if self.calculation.running or self.calculation.cancelled else self.result

    def focus(self, result: Result) -> int:
        """The row of the result's table that is shown in detail."""
        if self._selected is not None and result.sheets and self._selected < len(result.sheets[0]):
            return self._selected
        return result.focus

    def chart(self, id: str) -> Chart | None:
        """None if the result that had it is gone: the user acted on a chart that was already out of date."""
        if (result := self.result or self._last_result) is None:
            return None
        return next((chart for chart in with_detail(result, self.focus(result))[0].charts if chart.id == id), None)

    def record(self, table: str) -> LongRecord | None:
        """The table as a long record, if it is one."""
        columns = self.draft.case.inputs.get(table)
        held, record = self._records.get(table, (None, None))
        if held is not columns:
            as_rows = bool(record and record.as_rows)
            if record := columns and LongRecord.of(self.draft.table(table), columns):
                record.as_rows = as_rows
            self._records[table] = columns, record or None
        return record or None

    def restore(self, draft: Draft) -> None:
        """Go back to another state of the form."""
        self.imports = {
            table: read
            for table, read in self.imports.items()
            if draft.case.inputs.get(table) is self.draft.case.inputs.get(table)
        }
        self.draft = draft
        self._changed()

    def apply(self, inputs: Mapping[str, object], origins: Mapping[str, Origin] | None = None) -> None:
        checked = Case.from_dict({"format": FORMAT, "method": self.draft.method.id, "inputs": inputs})
        for name in inputs:
            self.draft.put(name, checked.inputs.get(name), (origins or {}).get(name))
            self.imports.pop(name, None)
        self._changed()

    def _changed(self) -> None:
        self.edits += 1
        self.on_calculate()

    def _calculation(self, standing: tuple[Problem, ...]) -> Calculation:
        """Of the form as it is now, which later edits do not reach."""
        frozen = self.draft.copy()
        return Calculation(frozen.case, frozen.chosen, standing)

    def note_changed_notch(self, step_start: Draft) -> None:
        """A whole step of editing is compared, so that a number half typed is never taken for a notch."""
        case = self.draft.case
        if (origins := notch_bound.origins_after(step_start.case, case)) != case.origins:
            case.origins = origins
            self.on_calculate()

    def on_calculate(self) -> None:
        self._last_result = self.result or self._last_result
        self.calculation = self._calculation(self.calculation.problems)

    def on_cancel(self) -> None:
        self.calculation.cancel()

    def on_detail(self, key: str, text: str) -> None:
        self.draft.set_detail(key, text)
        self.edits += 1

    def on_set(self, field: str, text: str) -> None:
        self.draft.type_into(field, text)
        self._changed()

    def on_clear_example(self) -> None:
        self.draft.clear_example()
        self._changed()

    def on_adopt_example(self) -> None:
        self.draft.adopt_example()
        self._changed()

    def on_confirm(self, field: str) -> None:
        self.draft.confirm_for_notch(field)
        self._changed()

    def on_cell(self, table: str, row: int, column: str, text: str) -> None:
        self.draft.type_into_cell(table, row, column, text)
        self._table_edited(table, row)

    def on_delete_row(self, table: str, row: int) -> None:
        self.draft.delete_row(table, row)
        self._table_edited(table, max(0, row - 1))

    def on_clear(self, table: str) -> None:
        self.draft.put(table, None)
        self._table_edited(table, 0)

    def _table_edited(self, table: str, row: int) -> None:
        self.pages[table] = row
        self.imports.pop(table, None)
        self._changed()

    def on_turn(self, key: str, row: int) -> None:
        self.pages[key] = row

    def on_open_card(self, table: str, row: int) -> None:
        self.pages[table] = row
        if (result := self.result) and result.sheets and result.sheets[0].name == table:
            self._selected = row

    def on_toggle_rows(self, table: str) -> None:
        if record := self.record(table):
            record.as_rows = not record.as_rows

    def on_crop_end(self, table: str, end: int, text: str) -> None:
        if record := self.record(table):
            record.typed_ends[end] = text.strip()

    def on_mark_stretch(self, table: str, shares: list[float]) -> None:
        if record := self.record(table):
            record.mark(shares)

    def on_crop(self, table: str) -> None:
        if record := self.record(table):
            columns, note = record.cropped()
            origin = self.draft.case.origins.get(table)
            self.draft.replace(table, columns, origin and replace(origin, notes=(*origin.notes, note)))
            self._table_edited(table, 0)

    def on_select(self, row: int) -> None:
        self._selected = row

    def on_rank(self, key: str) -> None:
        self.ranked, self.pages[key] = not self.ranked, 0

    def on_tap(self, chart: str, x: float, y: float) -> None:
        if (result := self.result) and (tapped := self.chart(chart)) and tapped.pick:
            self._selected = tapped.pick(x / shown_scale(UNITS[tapped.x.unit]), y / shown_scale(UNITS[tapped.y.unit]))
            sheet = result.sheets[0]
            self.pages[result_tables.key_of(sheet)] = result_tables.order_of(sheet, self.ranked).index(self._selected)

    def on_drag(self, chart: str, x: float, y: float) -> None:
        if (dragged := self.chart(chart)) and dragged.guide:
            inputs = dragged.guide.inputs(x, y)
            if self.result is None and any(isinstance(self.draft.method.input(name), Table) for name in inputs):
                raise refuse("", OUT_OF_DATE)  # it would put back the whole table as it was before the last edit
            self.apply(inputs)

    def on_band(self, chart: str, ends: list[float]) -> None:
        if (dragged := self.chart(chart)) and dragged.band:
            self.apply(charts.band_inputs(dragged, ends))

    def on_table_file(self, table: str, name: str, content: bytes) -> None:
        self._take(TableImport(self.draft.table(table), content, name, inputs=self.draft.case.inputs))

    def on_sound_file(self, table: str, name: str, content: bytes) -> None:
        self._take(sound.DecodedImport(self.draft.table(table), content, name))

    def on_recording(self, table: str, content: bytes, sensor: str, confirmed: bool) -> None:
        sound.put_recording(self.draft, self.draft.table(table), content, sensor, confirmed)
        self._table_edited(table, 0)

    def on_ask_paste(self, table: str) -> None:
        self.dialog = self.draft.table(table)

    def on_paste(self, table: str, text: str, row: int = 0, column: str | None = None) -> None:
        """Whole rows pasted at the top replace the table. Any other block lands at its cell, as in a spreadsheet."""
        declared = self.draft.table(table)
        whole = TableImport(declared, text, inputs=self.draft.case.inputs)
        start = [field.name for field in declared.columns].index(column) if column else 0
        if column and not whole.reading.choices.header_row and (row or start or whole.reading.problems):
            covered = declared.columns[start : start + max(1, len(whole.reading.headings))]
            block = TableImport(replace(declared, columns=covered, min_rows=1), text).reading
            if not block.problems:
                self.draft.write(table, row, block.columns)
                self._table_edited(table, row + row_count(block.columns) - 1)
                return
            if row or start:
                raise InputError(*block.problems[:3])
        self._take(whole)

    def _take(self, incoming: TableImport) -> None:
        self._pending = incoming
        self.dialog = incoming
        self.on_accept()

    def on_review(self, table: str) -> None:
        self._pending = replace(self.imports[table])
        self.dialog = self._pending

    def on_correct(self, key: str, text: str, column: str = "") -> None:
        if self._pending:
            self._pending.correct(key, column, text)

    def on_accept(self) -> None:
        if (incoming := self._pending) and not incoming.reading.problems:
            name = incoming.table.name
            sound.forget_microphone(self.draft, incoming.table)
            self.draft.replace(name, incoming.reading.columns, incoming.origin)
            self._table_edited(name, 0)
            self.imports[name] = incoming
            self.on_close()

    def on_close(self) -> None:
        self.dialog, self._pending = None, None
