"""Text to print, and fonts to print it in."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pages import PROSE


@dataclass(frozen=True)
class Script:
    fonts: str
    text: str
    spaced: bool = True

    def words(self):
        return (
            self.text.split() if self.spaced else [self.text[i : i + 2] for i in range(0, len(self.text), 2)]
        )


@cache
def font_path(name):
    return next(Path("/usr/share/fonts").rglob(f"{name}.[ot]tf"))


def letters(first, last, word_length=5):
    """Words made of one block of Unicode's letters."""
    block = [chr(code) for code in range(first, last + 1) if chr(code).isalpha()]
    run = "".join(block[i * i * 7 % 1009 % len(block)] for i in range(600))
    return " ".join(run[i : i + word_length + i % 3] for i in range(0, 590, word_length))


TUNING_FONTS = (
    "LiberationSerif-Regular LiberationSans-Regular LiberationMono-Regular LiberationSerif-Italic "
    "LiberationSans-Bold DejaVuSerif DejaVuSans C059-Roman P052-Roman NimbusMonoPS-Bold cmunrm"
)
HELD_BACK_FONTS = (
    "EBGaramond12-Regular URWBookman-Light URWGothic-Book NotoSerif-Regular NotoSans-Italic "
    "NimbusSansNarrow-Regular Roboto-Regular cmuntt P052-Bold"
)

LATIN = (
    PROSE
    + "The Harbour Office kept 14 ledgers in 1872, and by March of that year (see Table 3) only six were "
    "legible. Quite why the clerks judged it wise to copy every figure twice, nobody can now say.",
    "Die Seite liegt selten gerade auf dem Glas, und jede Zeile steigt oder fällt ein wenig. Für das Archiv "
    "der Stadt wurden über zwölf Jahre alle Bücher geprüft, gezählt und neu gebunden, weil ihr Papier "
    "brüchig war.",
    "Une page est rarement posée droite sur la vitre, et chaque ligne monte ou descend un peu. Les employés "
    "du port ont gardé quatorze registres, que personne n'a jamais songé à copier avant la fin du siècle.",
    "Una página casi nunca queda derecha sobre el vidrio, y por eso cada línea sube o baja un poco. El "
    "puerto guardó sus libros de pago durante quince años, aunque ya nadie pudiera leer lo que decían.",
)

JAPANESE = Script(
    "ipag ipam",
    "紙は読取機の上で少し傾くことが多い。港の役所では十四冊の帳簿を保管していたが、その年の三月には六冊しか"
    "読めなかった。文字の列を調べれば角度が分かり、画像を回転して元の向きに戻すことができる。",
    spaced=False,
)

TUNING_SCRIPTS = {
    "Cyrillic": Script(
        "LiberationSerif-Regular DejaVuSans LiberationSerif-Italic",
        "Страница редко лежит на стекле ровно, и каждая строка немного поднимается или опускается. Портовая "
        "контора хранила четырнадцать книг, но уже в марте того года прочитать удалось только шесть из них.",
    ),
    "Greek": Script(
        "LiberationSerif-Regular DejaVuSans",
        "Μια σελίδα σπάνια βρίσκεται ίσια πάνω στο γυαλί, και κάθε γραμμή ανεβαίνει ή κατεβαίνει λίγο. Το "
        "γραφείο του λιμανιού φύλαξε δεκατέσσερα βιβλία, όμως μόνο έξι μπορούσαν ακόμη να διαβαστούν.",
    ),
    "Hebrew": Script(
        "NotoSansHebrew-Regular NotoSerifHebrew-Regular",
        "דף כמעט אף פעם אינו מונח ישר על הזכוכית וכל שורה עולה או יורדת מעט משרד הנמל שמר ארבעה עשר ספרים "
        "אבל רק שישה מהם היה אפשר לקרוא בסוף אותה שנה",
    ),
    "Arabic": Script(
        "NotoNaskhArabic-Regular NotoSansArabic-Regular",
        "نادرا ما تكون الصفحة مستقيمة على الزجاج وكل سطر يصعد أو ينزل قليلا احتفظ مكتب الميناء بأربعة عشر "
        "دفترا ولكن لم يمكن قراءة سوى ستة منها في نهاية تلك السنة",
    ),
    "Devanagari": Script(
        "NotoSansDevanagari-Regular NotoSerifDevanagari-Regular",
        "पन्ना काँच पर शायद ही कभी सीधा रहता है और हर पंक्ति थोड़ी ऊपर या नीचे जाती है बंदरगाह के दफ़्तर ने चौदह "
        "बहियाँ रखीं लेकिन उस साल केवल छह पढ़ी जा सकीं",
    ),
    "Japanese": JAPANESE,
    "Korean": Script("NanumGothic NanumMyeongjo", letters(0xAC00, 0xB400, 3)),
    "Armenian": Script("NotoSansArmenian-Regular NotoSerifArmenian-Regular", letters(0x561, 0x586)),
    "Thai": Script("NotoSerifThai-Regular NotoLoopedThai-Regular", letters(0xE01, 0xE2E, 9)),
}

HELD_BACK_SCRIPTS = {
    "Georgian": Script("NotoSansGeorgian-Regular NotoSerifGeorgian-Regular", letters(0x10D0, 0x10F0)),
    "Tamil": Script("NotoSansTamil-Regular NotoSerifTamil-Regular", letters(0xB85, 0xBB9)),
    "Telugu": Script("NotoSansTelugu-Regular", letters(0xC05, 0xC39)),
    "Ethiopic": Script("NotoSerifEthiopic-Regular", letters(0x1200, 0x1357, 3)),
    "Khmer": Script("NotoSansKhmer-Regular", letters(0x1780, 0x17A2, 9)),
    "Myanmar": Script("NotoSansMyanmar-Regular", letters(0x1000, 0x1021)),
    "Cyrillic capitals": Script("NotoSerif-Regular Roboto-Regular", TUNING_SCRIPTS["Cyrillic"].text.upper()),
    "Greek capitals": Script("NotoSerif-Regular Roboto-Regular", TUNING_SCRIPTS["Greek"].text.upper()),
}

OLD_TYPES = {
    "Blackletter": Script("Blankenburg_UNZ1A Zainer-GoticoAntiqua96G Rusch-GoticoAntiqua100G", LATIN[1]),
    "Worn type": Script("GNUTypewriter OldStandard-Bold Spira-ProtoRoman110R", LATIN[2]),
}
