using System.Text;

namespace Rep.Formats.Tables;

/// <summary>The accented letters of Europe's languages and of Vietnamese. Under invariant globalization, string.Normalize does nothing.</summary>
internal static class Accents
{
    private const char FirstMark = '\u0300',
        LastMark = '\u036F';

    private static readonly (char Mark, string Bare, string Marked)[] Letters =
    [
        ('\u0300', "AEIOUaeiouÂâĂăÊêÔôƠơƯưYy", "ÀÈÌÒÙàèìòùẦầẰằỀềỒồỜờỪừỲỳ"),
        ('\u0301', "AEIOUYaeiouyCcLlNnRrSsZzÂâĂăÊêÔôƠơƯư", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźẤấẮắẾếỐốỚớỨứ"),
        ('\u0302', "AEIOUaeiouCcGgHhJjSsWwYyẠạẸẹỌọ", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẬậỆệỘộ"),
        ('\u0303', "ANOanoIiUuÂâĂăEeÊêÔôƠơƯưYy", "ÃÑÕãñõĨĩŨũẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ"),
        ('\u0304', "AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        ('\u0306', "AaEeGgIiOoUuẠạ", "ĂăĔĕĞğĬĭŎŏŬŭẶặ"),
        ('\u0307', "CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ('\u0308', "AEIOUaeiouyY", "ÄËÏÖÜäëïöüÿŸ"),
        ('\u0309', "AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy", "ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ"),
        ('\u030A', "AaUu", "ÅåŮů"),
        ('\u030B', "OoUu", "ŐőŰű"),
        ('\u030C', "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        ('\u031B', "OoUu", "ƠơƯư"),
        ('\u0323', "AaEeIiOoƠơUuƯưYy", "ẠạẸẹỊịỌọỢợỤụỰựỴỵ"),
        ('\u0326', "SsTt", "ȘșȚț"),
        ('\u0327', "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ('\u0328', "AaEeIiUu", "ĄąĘęĮįŲų"),
    ];

    private static readonly Dictionary<(char Bare, char Mark), char> Wholes = Letters
        .SelectMany(row => row.Bare.Zip(row.Marked, (bare, marked) => ((bare, row.Mark), marked)))
        .ToDictionary();

    /// <summary>Files from a Mac spell ñ as n and a combining tilde. This gives the one character that others write.</summary>
    public static string Composed(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange(FirstMark, LastMark))
            return text;
        var composed = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (composed.Length > 0 && Wholes.TryGetValue((composed[^1], letter), out var whole))
                composed[^1] = whole;
            else
                composed.Append(letter);
        }

        return composed.ToString();
    }
}
