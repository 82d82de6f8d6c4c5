using ClosedXML.Excel;

namespace Sccp.Files.Tests;

/// <summary>Tables in the shapes that markets and meters export, with made-up values.</summary>
public sealed class ExportShapeTests : ScheduleFolder
{
    private const string FourHours = "0:1 1:2 2:3 3:4";

    [Theory]
    [InlineData("column: v", "when,v¦2024-01-01 00:00,1¦2024-01-01 01:00,2¦2024-01-01 02:00,3¦2024-01-01 03:00,4")]
    [InlineData("column: v", "when,v¦2024-01-01 03:00,4¦2024-01-01 02:00,3¦2024-01-01 01:00,2¦2024-01-01 00:00,1")]
    [InlineData("column: v", "when,v¦2024-01-01 01:00,2¦2024-01-01 00:00,1¦2024-01-01 03:00,4¦2024-01-01 02:00,3")]
    [InlineData("column: v", "when,v¦2024-01-01 00:00-01:00,1¦2024-01-01 01:00-02:00,2¦2024-01-01 02:00-03:00,3¦2024-01-01 03:00-04:00,4")]
    [InlineData("column: v", "timestamp,v¦1704067200,1¦1704070800,2¦1704074400,3¦1704078000,4")]
    [InlineData("column: v", "Date;Time;v¦01.01.2024;00:00;1¦01.01.2024;01:00;2¦01.01.2024;02:00;3¦01.01.2024;03:00;4")]
    [InlineData("column: v, time_column: [1, 2]", "d,h,v¦1 Jan 2024,00 - 01,1¦,01 - 02,2¦,02 - 03,3¦,03 - 04,4")]
    [InlineData(
        "column: v, time_column: [Hour, Day, Month, Year]", "Year,Month,Day,Hour,v¦2024,1,1,0,1¦2024,1,1,1,2¦2024,1,1,2,3¦2024,1,1,3,4")]
    [InlineData("column: v, time_column: at", "on,at,v¦1 Jan 24,12 AM,1¦1 Jan 24,1 AM,2¦1 Jan 24,2 AM,3¦1 Jan 24,3 AM,4")]
    [InlineData(
        "column: Ö",
        "<table><tr><td colspan=3>Prices<tr><th></th><th>Hours<th>&Ouml;<tr><td>01-01-2024<td>00&nbsp;-&nbsp;01<td><b>1</b>"
        + "<tr><td><td>01 - 02<td>2,0<tr><td><td>02 - 03<td>3<tr><td><td>03 - 04<td>4</table>")]
    [InlineData("column: 3", "2024-01-01T00:00Z,C,1¦2024-01-01T01:00Z,C,2¦2024-01-01T02:00Z,C,3¦2024-01-01T03:00Z,C,4")]
    [InlineData("column: 2", "Prices¦when,x,y¦,EUR,EUR¦20240101 00,1,9¦20240101 01,2,9¦20240101 02,3,9¦20240101 03,4,9¦Average,2.5,9")]
    [InlineData("column: 2, time_column: 1", "when,x,2¦2024-01-01 0:00,9,1¦2024-01-01 1:00,9,2¦2024-01-01 2:00,9,3¦2024-01-01 3:00,9,4")]
    [InlineData("column: v, stamps: end", "end,v¦2024/01/01 01:00,1¦2024/01/01 02:00,2¦2024/01/01 03:00,3¦2024/01/01 04:00,4")]
    [InlineData("column: v", "\"t,\"\"v\"\"\"¦\"2024-01-01 0:00,1\"¦\"2024-01-01 1:00,2\"¦\"2024-01-01 2:00,3\"¦\"2024-01-01 3:00,4\"")]
    [InlineData(
        "column: v, where: {area: b}",
        "t,area,v¦2024-01-01 0:00,A,9¦2024-01-01 0:00,B,1¦2024-01-01 1:00,B,2¦2024-01-01 2:00,B,3¦2024-01-01 3:00,B,4¦2024-01-01 3:00,A,9")]
    public void Dated_tables_begin_the_plan_at_their_first_period(string keys, string lines)
    {
        ProblemFile file = Table("horizon: 4", keys, lines);

        Assert.Equal(FourHours, StepsOf(file));
        Assert.Equal("2024-01-01 00:00", file.Formulation.Calendar.Label(0));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("column: price", "time,Price (EUR/kWh)¦0,1¦1,2¦2,3¦3,4¦4,n/e¦soon,N/A")]
    [InlineData("column: Zone A", "time,Zone A [€/MWh] Original,Zone AB [€/MWh] Original¦3,4,9¦2,3,9¦1,2,9¦0,1,9")]
    [InlineData("column: v, stamps: end", "time,v¦1,1¦2,2¦3,3¦4,4")]
    [InlineData("column: v, step: 60 min", "Site,Somewhere¦Tilt,20¦Month,Day,Hour,v¦,,,kW¦1,1,0,1¦1,1,1,2¦1,1,2,3¦1,1,3,4¦Totals,,,10")]
    [InlineData("column: 1, step: 1", "1¦2¦3¦4")]
    [InlineData("column: v, time_column: [Month, Day, Hour]", "Month,Day,Hour,v¦2,28,22,1¦2,28,23,2¦3,1,0,3¦3,1,1,4")]
    [InlineData("column: v", "MTU,v¦00:00 - 01:00,1¦01:00 - 02:00,2¦02:00 - 03:00,3¦03:00 - 04:00,4")]
    public void Tables_with_no_dates_give_the_plan_none(string keys, string lines)
    {
        ProblemFile file = Table("horizon: 4", keys, lines);

        Assert.Equal(FourHours, StepsOf(file));
        Assert.Null(file.Formulation.Calendar);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("", "1/2/2025 11:00 PM,1¦1/3/2025 12:00 AM,2", "2025-01-02 23:00")]
    [InlineData("", "1/2/2025 23:00,1¦2/2/2025 00:00,2", "2025-02-01 23:00")]
    [InlineData("", "1/2/2025 22:00 - 1/2/2025 23:00,1¦1/2/2025 23:00 - 2/2/2025 00:00,2", "2025-02-01 22:00")]
    [InlineData("", "1/2/2025,1¦1/13/2025,2", "2025-01-02 00:00")]
    [InlineData(", date_order: month", "1/2/2025 00:00,1¦1/2/2025 01:00,2", "2025-01-02 00:00")]
    public void The_whole_column_tells_the_day_from_the_month(string keys, string lines, string start) =>
        Assert.Equal(start, Table("horizon: 2", $"column: 2{keys}", lines).Formulation.Calendar.Label(0));

    [Theory]
    [InlineData("1/2/2025 00:00,1¦1/2/2025 01:00,2")]
    [InlineData("01/01/2025,1¦01/02/2025,2¦01/03/2025,3")]
    public void Or_else_it_is_asked_for(string lines) => AssertOneError(() => Table("horizon: 2", "column: 2", lines), "'date_order: day'");

    [Fact]
    public void A_heading_that_says_UTC_is_believed() => Assert.Equal(
        "0:2 1:3",
        StepsOf(Table($"horizon: 2, start: 2024-07-01 02:00, {Berlin}", "column: v",
            "HourUTC,v¦2024-06-30 23:00,1¦2024-07-01 00:00,2¦2024-07-01 01:00,3")));

    [Fact]
    public void Dates_that_lost_their_format_are_read_with_a_warning()
    {
        ProblemFile file = Table("horizon: 2024-01-01 18:00", "column: v", "time,v¦45292.25,1¦45292.5,2");

        Assert.Equal("0:1 6:2", StepsOf(file));
        Assert.Contains("spreadsheet's dates", Assert.Single(file.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Steps_count_from_the_start_and_say_so_if_the_table_has_other_days()
    {
        ProblemFile file = Table("horizon: 2, start: 2024-06-01", "column: v, step: 1", "Month,Day,v¦1,1,1¦1,1,2");

        Assert.Equal("0:1 1:2", StepsOf(file));
        Assert.Contains("another day", Assert.Single(file.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Date_cells_and_time_cells_of_a_workbook_are_joined()
    {
        XLCellValue[] Row(int hour) => [new DateTime(2024, 1, 1), TimeSpan.FromHours(hour), hour + 1];
        Save("t.xlsx", WorkbookTests.Workbook(("Notes", [["Made up"]]), ("Data", [["Day", "From", "v"], Row(0), Row(1), Row(2), Row(3)])));

        Assert.Equal(FourHours, StepsOf(Inline("horizon: 2024-01-01 04:00", "file: t.xlsx, column: v")));
    }

    [Theory]
    [InlineData("time_unit: hour", "2024-01-01 00:61,1¦2024-01-01 01:00,2¦2024-01-01 02:00,3¦2024-01-01 03:00,4", "t.csv:1", "not a time")]
    [InlineData(
        "time_unit: hour", "2024-01-01 00:00,1¦2024-01-01 01:00,2¦2042-01-01 02:00,3¦2024-01-01 03:00,4", "t.csv:3", "out of order")]
    [InlineData(
        "time_unit: hour", "2024-01-01 00:00,1¦1970-01-01 00:00,2¦2024-01-01 02:00,3¦2024-01-01 03:00,4", "t.csv:2", "out of order")]
    [InlineData(
        "time_unit: hour", "2024-01-01 00:00,1¦2024-01-01 01:00,n/e¦2024-01-01 02:00,-¦2024-01-01 03:00,4", "t.csv:2", "1 more row")]
    [InlineData("time_unit: hour", "2024-01-01 00:00,1¦2024-01-01 01:00,2¦2024-01-01 02:00,3¦2024-01-01 03:00,four", "t.csv:4", "a number")]
    [InlineData("start: 2023-12-31", "2024-01-01 00:00,1¦2024-01-01 01:00,2¦2024-01-01 02:00,3", "p.yaml", "runs from 2024-01-01 00:00")]
    [InlineData("start: 2025-01-01", "2024-01-01 00:00,1¦2024-01-01 01:00,2¦2024-01-01 02:00,3", "p.yaml", "to 2024-01-01 03:00")]
    [InlineData("time_unit: hour", "t,v,area¦2024-01-01,1,A¦2024-01-01,2,B¦2024-01-02,3,A¦2024-01-02,4,B", "t.csv:3", "where: {area: A}")]
    [InlineData("time_unit: hour", "time,v¦first,1¦second,2¦third,3¦fourth,4¦fifth,5", "t.csv:2", "'time_column'")]
    [InlineData("time_unit: hour", "time,v¦zero,1¦1,2¦2,3", "t.csv:2", "must be a number")]
    [InlineData("time_unit: hour", "time,v¦0,1 kW¦0.5,2 kW¦1,3 kW¦2,4 kW¦3,5 kW", "t.csv:2", "4 more rows")]
    [InlineData("time_zone: Berlin", "2024-01-01 00:00,1¦2024-01-01 01:00,2", "p.yaml", "Did you mean 'Europe/Berlin'?")]
    public void One_cause_gets_one_message(string top, string lines, string place, string cause) =>
        AssertOneError(() => Table($"horizon: 4, {top}", "column: 2", lines), place, cause);

    [Theory]
    [InlineData("2024-01-01T03:00+00:00")]
    [InlineData("2024-01-01T03:00+02:00")]
    [InlineData("2024-01-01T04:00+01:00")]
    [InlineData("2024-01-01T05:00+01:00")]
    [InlineData("2024-01-01T03:61+01:00")]
    [InlineData("1970-01-01T00:00+01:00")]
    public void A_wrong_stamp_is_named_inside_the_horizon_and_passed_over_outside(string wrong)
    {
        string lines =
            string.Join('¦', Enumerable.Range(0, 8).Select(hour => $"{(hour == 3 ? wrong : $"2024-01-01T0{hour}:00+01:00")},{hour}"));

        AssertOneError(() => Table("horizon: 8", "column: 2", lines), "t.csv:4, cell A4");
        Assert.Equal("0:0 1:1 2:2", StepsOf(Table("horizon: 3", "column: 2", lines)));
        Assert.Equal("0:4 1:5 2:6", StepsOf(Table("horizon: 3, start: 2024-01-01 04:00", "column: 2", lines)));
    }

    [Theory]
    [InlineData("hold", "0:1 2:3 4:5 5:6 6:7")]
    [InlineData("zero", "0:1 1:0 2:3 3:0 4:5 5:6 6:7")]
    public void Missing_values_and_rows_may_be_filled(string missing, string steps)
    {
        string lines =
            string.Join('¦', new[] { 0, 1, 2, 4, 5, 6 }.Select(hour => $"2024-01-01 1{hour}:00,{(hour == 1 ? "N/A" : hour + 1)}"));

        Assert.Equal(steps, StepsOf(Table("horizon: 7", $"column: 2, missing: {missing}", lines)));
        AssertOneError(() => Table("horizon: 7", "column: 2", lines), "t.csv:4", "2024-01-01 13:00 to 2024-01-01 14:00");
    }

    [Theory]
    [InlineData("column: v", "time,v¦0,1¦1,2¦2,3")]
    [InlineData("column: v, step: 1", "v¦1¦2¦3")]
    [InlineData("column: v", "t,v¦2024-01-01 00:00,1¦2024-01-01 01:00,2¦2024-01-01 02:00,3")]
    public void A_table_that_ends_early_gets_a_warning(string keys, string lines)
    {
        Assert.Contains("last value is held", Assert.Single(Table("horizon: 48", keys, lines).Warnings).Message, StringComparison.Ordinal);
        Assert.Empty(Table("horizon: 3", keys, lines).Warnings);
    }

    [Theory]
    [InlineData("2024-01-01 00:00,1¦2024-01-01 07:00,2¦2024-01-01 17:00,3¦2024-01-01 21:00,4", "0:1 7:2 17:3 21:4")]
    [InlineData(
        "2024-01-01 00:00,1¦2024-01-01 08:00,2¦2024-01-01 16:00,3¦2024-01-01 18:00,4¦2024-01-01 20:00,5¦2024-01-01 22:00,6",
        "0:1 8:2 16:3 18:4 20:5 22:6")]
    public void A_list_of_changes_or_a_change_of_step_has_no_gaps(string lines, string steps)
    {
        ProblemFile file = Table("horizon: 24", "column: 2", lines);

        Assert.Equal(steps, StepsOf(file));
        Assert.Empty(file.Warnings);
    }
}
