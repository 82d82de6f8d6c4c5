using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Sccp.Reports.Tests;

/// <summary>A test that needs a browser.</summary>
public sealed class ChromiumFactAttribute : FactAttribute
{
    public ChromiumFactAttribute() => Skip = Chromium.Program is null ? "Neither chromium nor google-chrome is on the PATH." : null;
}

/// <summary>A report in a browser, with every error and every request for something outside it that it has caused.</summary>
public sealed record OpenReport(IPage Page, ConcurrentQueue<string> Faults) : IAsyncDisposable
{
    public Task<T> Read<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public Task<string[]> Texts(string selector) =>
        Page.EvaluateFunctionAsync<string[]>("css => [...document.querySelectorAll(css)].map(node => node.textContent)", selector);

    /// <summary>The point so far across the plotting area of a section's chart, halfway down.</summary>
    public async Task<(decimal X, decimal Y)> PointIn(string section, decimal across)
    {
        IElementHandle area = await Page.QuerySelectorAsync($"#{section} .nsewdrag");
        await area.EvaluateFunctionAsync("node => node.scrollIntoView({ block: 'center' })");
        BoundingBox box = await area.BoundingBoxAsync();
        return (box.X + across * box.Width, box.Y + box.Height / 2);
    }

    /// <summary>The lines of the label that appears under the mouse.</summary>
    public async Task<string> Hover(string section, decimal across)
    {
        var (x, y) = await PointIn(section, across);
        await Page.Mouse.MoveAsync(x, y);
        await Page.WaitForSelectorAsync($"#{section} .hoverlayer text");
        return string.Join('\n', await Texts($"#{section} .hoverlayer text"));
    }

    public async ValueTask DisposeAsync() => await Page.DisposeAsync();
}

/// <summary>One headless browser for all the tests of a class, started when the first needs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("sccp-reports-");
    private IBrowser browser;

    public static string Program { get; } = (
        from name in new[] { "chromium", "chromium-browser", "google-chrome" }
        from place in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(place, name)).FirstOrDefault(File.Exists);

    public async Task<OpenReport> Open(Result result, string title = "Plan", int width = 1280)
    {
        // Chromium refuses to start as root with its sandbox on.
        string[] flags = ["--disable-gpu", "--disable-quic", "--disable-component-update"];
        browser ??= await Puppeteer.LaunchAsync(
            new() { ExecutablePath = Program, Args = Environment.IsPrivilegedProcess ? [.. flags, "--no-sandbox"] : flags });

        string path = Path.Combine(folder.FullName, $"{Guid.NewGuid()}.html"), address = new Uri(path).AbsoluteUri;
        await File.WriteAllTextAsync(path, Plans.Page(result, title));
        var report = new OpenReport(await browser.NewPageAsync(), []);
        report.Page.PageError += (_, error) => report.Faults.Enqueue(error.Message);
        report.Page.Console += (_, entry) => report.Faults.Enqueue(entry.Message.Text);
        report.Page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
                report.Faults.Enqueue($"Asked for {sent.Request.Url}");
        };
        await report.Page.SetViewportAsync(new() { Width = width, Height = 900 });
        await report.Page.GoToAsync(address);
        return report;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        folder.Delete(recursive: true);
    }
}
