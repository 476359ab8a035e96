# The verb phrase: a verb with ma, se, qed or kien.

hidden: [whole_tense, whole_polarity, main_tense, main_polarity, has_variant, verb_spelling]

rules:
  verb_phrase: |
    | _statement
    | {tense=imperative} verb   # ikteb, tiktibx: a negative command has no ma

  _statement: |
    | {tense=perfect|imperfect polarity=positive} verb   # kiteb, jikteb
    | _verb_with_helpers

  _verb_with_helpers: |
    ( _ma {tense=perfect|imperfect polarity=negative} verb   # ma ktibtx
    | _compound_tense
    )
    (is(has_variant) _overrule_spelling / "")

  # A variant anywhere makes the whole phrase a variant, though the verb is standard.
  _overrule_spelling: |
    rename(is(spelling=standard), spelling -> verb_spelling) {spelling=variant} | is(spelling=variant)

  _ma: |
    | "ma" _                                     # ma kitibx, ma għamilx
    | "m'" ahead(_vowel_sound) {has_variant=yes} # m'għamilx

  # The helpers give the phrase its tense and polarity. The verb after them is always positive.
  _compound_tense: |
    rename(
      _helpers {polarity=positive} verb,
      tense -> main_tense, whole_tense -> tense, polarity -> main_polarity, whole_polarity -> polarity
    )

  _helpers: |
    | {whole_tense=future} _present _se {tense=imperfect}           # se nikteb
    | {whole_tense=progressive} _present _qed {tense=imperfect}     # qed nikteb
    | {whole_tense=past_habitual} _past {tense=imperfect}           # kont nikteb
    | {whole_tense=past_progressive} _past _qed {tense=imperfect}   # kont qed nikteb
    | {whole_tense=pluperfect} _past {tense=perfect}                # kont ktibt
    | {whole_tense=future_in_past} _past _se {tense=imperfect}      # kont se nikteb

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
    | {whole_polarity=positive} auxiliary _
    | {whole_polarity=negative} "ma" _ negative_auxiliary _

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
