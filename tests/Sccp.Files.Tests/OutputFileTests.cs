namespace Sccp.Files.Tests;

public sealed class OutputFileTests : Folder
{
    [Fact]
    public void The_earlier_file_is_whole_until_the_new_one_is()
    {
        string path = Save("out.json", "earlier");

        OutputFile.Write(path, stream =>
        {
            stream.Write(new byte[1 << 20]);
            stream.Flush();
            Assert.Equal("earlier", File.ReadAllText(path));
        });

        Assert.Equal(1 << 20, new FileInfo(Assert.Single(Directory.GetFiles(Root))).Length);
    }

    [Fact]
    public void A_full_disk_keeps_the_earlier_file_and_leaves_no_draft()
    {
        string path = Save("out.json", "earlier");

        string message = Refusal(() => OutputFile.Write(path, stream =>
        {
            stream.Write(new byte[1 << 20]);
            throw new IOException("No space left on device");
        }));

        Assert.Contains("No space left on device. Nothing is written, and any earlier file is kept.", message, StringComparison.Ordinal);
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(Root))));
    }

    [Theory]
    [InlineData("in.yaml", "overwrite the input")]
    [InlineData("sub/../in.yaml", "overwrite the input")]
    [InlineData("link.json", "overwrite the input")]
    [InlineData("sub/up/in.yaml", "overwrite the input")]
    [InlineData("sub", "is a folder")]
    [InlineData("nowhere/out.json", "does not exist")]
    [InlineData("loop", "loop")]
    [InlineData("locked.json", "read-only")]
    public void A_bad_path_is_found_beforehand(string path, string cause)
    {
        string input = Save("in.yaml", "");
        Directory.CreateDirectory(PathOf("sub"));
        File.CreateSymbolicLink(PathOf("link.json"), "in.yaml");
        File.CreateSymbolicLink(PathOf("loop"), "loop");
        Directory.CreateSymbolicLink(PathOf("sub/up"), "..");
        File.SetAttributes(Save("locked.json", ""), FileAttributes.ReadOnly);

        Assert.Contains(cause, Refusal(() => OutputFile.Check(PathOf(path), [input])), StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_of_tables_may_not_cover_an_input_and_checks_leave_nothing()
    {
        string[] inputs = [Save("resources.csv", "")];

        Assert.Contains("overwrite", Refusal(() => OutputFile.CheckFolder(Root, PlanTables.FileNames, inputs)), StringComparison.Ordinal);
        Assert.Contains(
            "is a file", Refusal(() => OutputFile.CheckFolder(PathOf("resources.csv/x"), [], inputs)), StringComparison.Ordinal);
        OutputFile.CheckFolder(PathOf("new/deeper"), PlanTables.FileNames, inputs);
        OutputFile.Check(PathOf("out.json"), inputs);
        Assert.Equal(inputs, Directory.GetFileSystemEntries(Root));
    }

    [Fact]
    public void A_descriptor_that_leads_to_a_log_is_added_to()
    {
        using (FileStream log = File.Open(Save("log", "earlier\n"), FileMode.Append, FileAccess.Write, FileShare.ReadWrite))
            OutputFile.WriteText($"/dev/fd/{log.SafeFileHandle.DangerousGetHandle()}", writer => writer.Write("later"));

        Assert.Equal("earlier\nlater", File.ReadAllText(PathOf("log")));
    }

    [Fact]
    public void Writing_through_a_link_keeps_the_link()
    {
        File.CreateSymbolicLink(PathOf("latest.json"), Save("monday.json", "old"));

        OutputFile.WriteText(PathOf("latest.json"), writer => writer.Write("new"));

        Assert.Equal(
            ("new", PathOf("monday.json")), (File.ReadAllText(PathOf("monday.json")), new FileInfo(PathOf("latest.json")).LinkTarget));
    }
}
