using System.Text;

namespace Sccp.Files.Input;

/// <summary>
/// Joins letters and the accents that follow them, as macOS stores them, so that names that look alike are alike.
/// <see cref="string.Normalize()"/> would not do: it changes nothing in a program that runs without ICU.
/// </summary>
internal static class Accents
{
    private const int HangulStart = 0xAC00, HangulEnd = 0xD7A3, Vowels = 21, Endings = 28;

    public static string Compose(string text)
    {
        var composed = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (c >= '\u0300' && composed.Length > 0 && Join(composed[^1], c) is { } joined)
                composed[^1] = joined;
            else
                composed.Append(c);
        }
        return composed.Length == text.Length ? text : composed.ToString();
    }

    private static char? Join(int letter, char mark) => (letter, mark) switch
    {
        ( >= 0x1100 and <= 0x1112, >= '\u1161' and <= '\u1175') =>
            (char)(HangulStart + ((letter - 0x1100) * Vowels + mark - 0x1161) * Endings),
        ( >= HangulStart and <= HangulEnd, >= '\u11A8' and <= '\u11C2') when (letter - HangulStart) % Endings == 0 =>
            (char)(letter + mark - 0x11A7),
        _ => PairsOf(mark).IndexOf((char)letter, StringComparison.Ordinal) is var at && at % 2 == 0 ? PairsOf(mark)[at + 1] : null,
    };

    /// <summary>Each Latin, Greek, Cyrillic or Japanese letter that takes a mark, followed by the letter that the two make.</summary>
    private static string PairsOf(char mark) => mark switch
    {
        '\u0300' => "AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ",
        '\u0301' => "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώГЃКЌгѓкќÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứ",
        '\u0302' => "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷẠẬạậẸỆẹệỌỘọộ",
        '\u0303' => "AÃNÑOÕaãnñoõIĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ",
        '\u0304' => "AĀaāEĒeēIĪiīOŌoōUŪuū",
        '\u0306' => "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўẠẶạặ",
        '\u0307' => "CĊcċEĖeėGĠgġIİZŻzż",
        '\u0308' => "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії",
        '\u0309' => "AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ",
        '\u030A' => "AÅaåUŮuů",
        '\u030B' => "OŐoőUŰuű",
        '\u030C' => "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
        '\u031B' => "OƠoơUƯuư",
        '\u0323' => "AẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ",
        '\u0326' => "SȘsșTȚtț",
        '\u0327' => "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
        '\u0328' => "AĄaąEĘeęIĮiįUŲuų",
        '\u3099' => "かがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはばひびふぶへべほぼうゔゝゞカガキギクグケゲ"
            + "コゴサザシジスズセゼソゾタダチヂツヅテデトドハバヒビフブヘベホボウヴ",
        '\u309A' => "はぱひぴふぷへぺほぽハパヒピフプヘペホポ",
        _ => "",
    };
}
