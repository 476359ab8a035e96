# The verb phrase: a verb with ma, se, qed or kien.
#
# What stands before the verb chooses its tense and polarity, and gives the whole phrase its own:
# in ma kontx nikteb the verb is imperfect and positive, but the phrase is past habitual and negative.

hidden: [whole_tense, whole_polarity, main_tense, main_polarity, for_states, has_subject, has_variant, verb_spelling]

rules:
  verb_phrase: |
    rename(
      _before_verb verb _after_verb,
      tense -> main_tense, whole_tense -> tense, polarity -> main_polarity, whole_polarity -> polarity
    )

  _before_verb: |
    | _simple_tense {whole_tense=$tense whole_polarity=$polarity}
    | _compound_tense {polarity=positive for_states=no}
    | _helpers_of_states {tense=imperfect polarity=positive for_states=yes}

  _simple_tense: |
    | {tense=perfect|imperfect polarity=positive}                    # ktibt, nikteb
    | {tense=perfect|imperfect polarity=negative} _ma                # ma ktibtx
    | {tense=imperative polarity=positive|negative has_subject=no}   # ikteb, tiktibx: a negative command has no ma

  _ma: |
    | "ma" _ (ahead("għand") {has_variant=yes} / "")                  # ma kitibx, ma għamilx
    | "m'" ahead(_vowel_sound) (ahead("għand") / {has_variant=yes})   # m'għandix; also m'għamilx

  _compound_tense: |
    | {whole_tense=future} _present _se {tense=imperfect}           # se nikteb
    | {whole_tense=progressive} _present _qed {tense=imperfect}     # qed nikteb
    | {whole_tense=past_habitual} _past {tense=imperfect}           # kont nikteb
    | {whole_tense=past_progressive} _past _qed {tense=imperfect}   # kont qed nikteb
    | {whole_tense=pluperfect} _past _not_kien {tense=perfect}      # kont ktibt
    | {whole_tense=future_in_past} _past _se {tense=imperfect}      # kont se nikteb

  # "Know" and "have", the verbs with no command, take few helpers.
  _helpers_of_states: |
    | {whole_tense=past_habitual} _past ahead(("n" | "t" | "j") "af")   # kont naf
    | {whole_tense=future} ({whole_polarity=positive} | {whole_polarity=negative} "mhux" _)
      _se ahead(("j" | "i") "koll")                                     # se jkolli, mhux se jkolli

  _after_verb: |
    _suits_verb (is(has_variant) _overrule_spelling / "")

  # A variant anywhere makes the whole phrase a variant, though the verb is standard.
  _overrule_spelling: |
    | rename(is(spelling=standard), spelling -> verb_spelling) {spelling=variant}
    | is(spelling=variant)

  _suits_verb: |
    | not_ahead(is(for_states))
    | is(for_states=yes) is(commands=none)
    | is(for_states=no) is(commands=regular|own)

  _se: |
    ("se" | ("ser" | "sa" | "ħa") {has_variant=yes}) _

  _qed: |
    ( "qed"
    | {has_variant=yes} ("qiegħed" _masculine | "qiegħda" _feminine | "qegħdin" {number=pl})
    ) _

  # Only the third person singular has a gender in the verb.
  _masculine: |
    {number=sg} ({person=1|2} | {person=3 gender=m})

  _feminine: |
    {number=sg} ({person=1|2} | {person=3 gender=f})

  # Se and qed are denied by a negative pronoun: mhumiex se jiktbu.
  _present: |
    | {whole_polarity=positive}
    | {whole_polarity=negative} negative_pronoun _

  negative_pronoun: |
    | {person=1 number=sg} ("m'iniex" | ("miniex" | "mhux") {has_variant=yes})
    | {person=2 number=sg} ("m'intix" | ("mintix" | "mhux") {has_variant=yes})
    | {person=3 number=sg gender=m} ("mhux" | ("mhuwiex" | "m'huwiex") {has_variant=yes})
    | {person=3 number=sg gender=f} ("mhix" | ("mhijiex" | "m'hijiex" | "mhux") {has_variant=yes})
    | {person=1 number=pl} ("m'aħniex" | ("maħniex" | "mhux") {has_variant=yes})
    | {person=2 number=pl} ("m'intomx" | ("mintomx" | "mhux") {has_variant=yes})
    | {person=3 number=pl} ("mhumiex" | ("m'humiex" | "mhux") {has_variant=yes})

  # Kien is spelled out here, so that it stays when a teacher's list replaces the table of verbs.
  _past: |
    ({whole_polarity=positive} auxiliary | {whole_polarity=negative} "ma" _ negative_auxiliary) _

  # Kien does not help itself to a pluperfect.
  _not_kien: |
    not_ahead(("kont" "u"? | "kien" ("et" | "u")? | "konna") not_ahead(vowel | consonant))

  auxiliary: |
    | "kont" {person=1|2 number=sg}
    | "kien" {person=3 number=sg gender=m}
    | "kienet" {person=3 number=sg gender=f}
    | "konna" {person=1 number=pl}
    | "kontu" {person=2 number=pl}
    | "kienu" {person=3 number=pl}

  negative_auxiliary: |
    | "kontx" {person=1|2 number=sg}
    | "kienx" {person=3 number=sg gender=m}
    | "kinitx" {person=3 number=sg gender=f}
    | "konniex" {person=1 number=pl}
    | "kontux" {person=2 number=pl}
    | "kinux" {person=3 number=pl}
