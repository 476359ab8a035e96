# The noun phrase: a pronoun, a name, or a noun with its demonstrative and adjective.
# The noun's attributes are the phrase's. The adjective's are kept as `modifier.…`.

attributes:
  head: [noun, name, pronoun]
  determiner: [none, article, this, that]
  described: [yes, no]   # Whether an adjective follows the noun.
  concord: [m, f, pl]    # The form of the words that agree with the noun.

hidden: [concord]

tables:
  names:
    file: lexicon/names.csv
    required: [lemma, gender]

rules:
  noun_phrase: |
    _nominal
    (is(described=no) {sense=sensible} | is(described=yes) _adjective_fits)
    (is(determiner=this|that) not_ahead(is(kind) not_ahead(_rare_number)) {plain=no} / "")   # One points at everyday things.

  # Ilma kiesaħ makes sense, and ilma għażżien does not.
  _adjective_fits: |
    / is(kind in $modifier.describes) {sense=sensible} ((_rare_number | is(modifier.inflects=no)) {plain=no} / "")
    / not_ahead(is(kind)) {sought=anything} is(sought in $modifier.describes) {sense=plausible}
    / not_ahead(is(modifier.describes)) {sense=unknown}
    / {sense=odd}

  # Right, but seldom wanted: "apples" as a mass, "two days", "waters", "soups".
  _rare_number: |
    | is(number=dual|collective)
    | is(number=pl) is(kind=fruit|vegetable|meat|dish|baked|snack|drink|fish|insect|lesson|water|sound|news)

  _nominal: |
    ( pronoun                             # aħna
    | name                                # Marija
    | _noun_group {described=no}          # dik it-tifla
    | _noun_group _ modifier              # dik it-tifla ż-żgħira
    )
    _standard

  _noun_group: |
    article _after_article | _without_article

  # What follows the article, whether that stands alone or is fused with a preposition.
  _after_article: |
    _noun_after_article _head {determiner=article}

  _without_article: |
    ( demonstrative _noun_after_article   # dik it-tifla
    | _bare_noun {determiner=none}        # tifla
    )
    _head

  # A collective agrees as a masculine singular, and a dual as a plural.
  _head: |
    {head=noun}
    ( is(number=sg|collective) {concord=$gender}   # dan it-tuffieħ
    | is(number=pl|dual) {concord=pl}              # dawn il-jumejn
    )

  # Schools give the long forms first.
  pronoun: |
    {head=pronoun described=no kind=person}
    ( {lemma=jiena person=1 number=sg} ("jiena" | "jien" {spelling=variant})
    | {lemma=inti person=2 number=sg} ("inti" | "int" {spelling=variant})
    | {lemma=huwa person=3 number=sg gender=m} ("huwa" | "hu" {spelling=variant})
    | {lemma=hija person=3 number=sg gender=f} ("hija" | "hi" {spelling=variant})
    | {lemma=aħna person=1 number=pl} "aħna"
    | {lemma=intom person=2 number=pl} "intom"
    | {lemma=huma person=3 number=pl} "huma"
    )

  name: |
    names.lemma {head=name described=no kind=person number=sg concord=$gender}

  # A demonstrative keeps the article, and "this" may fuse with it.
  demonstrative: |
    | {determiner=this} ("dan" {concord=m} | "din" {concord=f} | "dawn" {concord=pl}) _ article   # dan il-kelb
    | {determiner=that} ("dak" {concord=m} | "dik" {concord=f} | "dawk" {concord=pl}) _ article   # dik id-dar
    | {determiner=this spelling=variant} ("da" {concord=m|pl} | "di" {concord=f}) _article_l      # dal-kelb, dix-xemx

  modifier: |
    {described=yes} _agreeing
    ( is(determiner=none) _bare_adjective as modifier                    # tifel imqareb
    | is(determiner=article|this|that) _definite_adjective as modifier   # it-tifel l-imqareb
    )
    (is(modifier.spelling=variant) {spelling=variant} / "")

  _agreeing: |
    | is(concord=m|f) {modifier.number=sg modifier.gender=$concord}
    | is(concord=pl) {modifier.number=pl}

  # The article may be repeated or not. The adjective's row says which is usual.
  _definite_adjective: |
    | article _adjective_after_article (is(repeats_article=yes) / {spelling=variant})   # it-tifla ż-żgħira
    | _bare_adjective (is(repeats_article=no) / {spelling=variant})                     # il-poplu Malti
