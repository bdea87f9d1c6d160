#include "addresses/street_words.h"

#include "addresses/tokens.h"
#include "domain/word_lists.h"
#include "io/text/strings.h"

#include <deque>
#include <unordered_map>
#include <vector>

namespace routewright::addresses {
namespace {

// In these lists, commas part the meanings. Each is its full word, and then its other spellings.
constexpr std::string_view plainTypeWords =
    "улица ул ulitsa ul, вулиця вул, вуліца, ulica ulice ul, οδός οδ odos, calle c cl cll, carrer c, strada str, "
    "jalan jl jln, utca u";

constexpr std::string_view typeWords =
    // English
    "street st str, road rd, avenue av ave aven, boulevard bd blvd boul bld bvd, lane ln, drive dr drv, place pl, "
    "square sq, court ct crt, circle cir, crescent cres cr, terrace ter terr tce, highway hwy, parkway pkwy pky, "
    "freeway fwy, expressway expy, turnpike tpke, trail trl, way wy, close cl, gardens gdns, grove gr grv, "
    "alley aly, plaza pl plz pza, parade pde, cove cv, crossing xing, esplanade esp, circuit cct, loop, mews, "
    // German and Dutch
    "strasse str, straat str, platz pl, "
    // French
    "rue r, chemin ch chem, route rte rt, impasse imp, allée all, quai qu, cours crs, passage pass, faubourg fbg fg, "
    // Spanish, Catalan and Portuguese
    "avenida av ave avd avda, avinguda av avda, paseo po pso, passeig pg, plaça praça pl pca, carretera ctra, "
    "carrera cra kr, camino cno, ronda rda, travesía trav, pasaje pje, glorieta gta, rua r, travessa tv trav, "
    "alameda al, estrada estr, "
    // Italian
    "via v, viale vle, piazza pza pzza, piazzale ple, corso cso, largo lgo, vicolo vic, "
    // Polish, Czech, Slovak, Romanian and Hungarian
    "aleja aleje al, plac pl, osiedle os, náměstí námestie nám, třída trieda tř, nábřeží nábrežie nábř, "
    "bulevardul bd bdul blvd, șoseaua șos, körút krt, "
    // Turkish
    "sokak sokağı sok sk, caddesi cadde cad cd, bulvarı bulvar blv bulv bul, meydanı meydan, "
    // Greek
    "λεωφόρος λεωφ λ leoforos leof, πλατεία πλ plateia, "
    // Russian, Ukrainian and Bulgarian
    "проспект пр прт пркт просп prospekt, проезд пр прд proezd, переулок пер pereulok, провулок пров, "
    "бульвар булевард бр бул бульв, площадь площа площад пл, набережная наб, шоссе шосе ш, тупик туп, аллея ал, "
    "микрорайон мкр мкрн, линия лин";

constexpr std::string_view directionWords = "north n nth nord, south s sth sud, east e est, west w ouest, "
                                            "northeast ne, northwest nw, southeast se, southwest sw";

constexpr std::string_view titleWords =
    "saint st sankt sint, sainte ste, san s, santa sta s, santo sto s, doctor dr doktor docteur doktora, "
    "professor prof professeur profesora, general gen gral generała, maréchal mal, mount mt, fort ft, junior jr, "
    "świętego świętej św, svatého svaté sv, księdza ks, αγίου αγίας αγίων αγ, "
    "большая большой большое б бол, малая малый малое м мал, новая новый новое нов н, старая старый старое стар ст, "
    "верхняя верхний верхнее верх в, нижняя нижний нижнее ниж н, средняя средний среднее ср, "
    "академика акад ак, маршала марш, генерала ген";

constexpr std::string_view fillerWords =
    "the, of, de, du, des, la, le, les, del, el, los, las, da, do, das, dos, di, dei, della, delle, dello, degli, "
    "имени им";

constexpr std::string_view ordinalWords =
    "first premier ier первая первый, second вторая второй, third третья третий, fourth четвёртая четвёртый, "
    "fifth пятая пятый, sixth, seventh, eighth, ninth, tenth, eleventh, twelfth, thirteenth, fourteenth, fifteenth, "
    "sixteenth, seventeenth, eighteenth, nineteenth, twentieth";

struct StreetWords {
    std::deque<Meaning> meanings;
    std::unordered_map<std::string, std::vector<const Meaning*>> bySpelling;
    std::unordered_map<std::string, int> ordinals;

    StreetWords() {
        add(typeWords, WordKind::Type);
        add(plainTypeWords, WordKind::PlainType);
        add(directionWords, WordKind::Direction);
        add(titleWords, WordKind::Title);
        add(fillerWords, WordKind::Filler);
        int value = 0;
        for (const std::string_view spellings : splitAtAny(ordinalWords, ",")) {
            ++value;
            for (const std::string_view spelling : splitAtAny(spellings, " ")) {
                ordinals.emplace(foldedName(spelling), value);
            }
        }
    }

    void add(std::string_view list, WordKind kind) {
        for (const std::string_view entry : splitAtAny(list, ",")) {
            const std::vector<std::string_view> spellings = splitAtAny(entry, " ");
            meanings.push_back({tokensOf(spellings.front()).front().text, kind});
            for (const std::string_view spelling : spellings) {
                bySpelling[tokensOf(spelling).front().text].push_back(&meanings.back());
            }
        }
    }
};

const StreetWords& streetWords() {
    static const StreetWords words;
    return words;
}

} // namespace

std::span<const Meaning* const> meaningsOf(const std::string& word) {
    const auto found = streetWords().bySpelling.find(word);
    return found == streetWords().bySpelling.end() ? std::span<const Meaning* const>() : found->second;
}

int ordinalSpelt(const std::string& word) {
    const auto found = streetWords().ordinals.find(word);
    return found == streetWords().ordinals.end() ? 0 : found->second;
}

} // namespace routewright::addresses
