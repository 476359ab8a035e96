# Maltese: a short reference grammar that runs. Each imported file is one topic.

format: 1
start: phrase
fold: [case, spaces, apostrophes]
conjunction: u

import:
  - letters.yaml
  - article.yaml
  - nouns.yaml
  - noun_phrases.yaml
  - prepositions.yaml
  - verbs.yaml
  - verb_phrases.yaml
  - sentences.yaml
  - coordination.yaml
  - teaching.yaml
  - drills.yaml
  - mistakes.yaml
  - unimorph.yaml

# The attributes that several topics share. Each topic declares its own beside its rules.
attributes:
  lemma: any
  gloss: any
  person: [1, 2, 3]
  number: [sg, pl, dual, collective]
  gender: [m, f]
  tense: [perfect, imperfect, imperative, future, progressive, past_habitual, past_progressive, pluperfect, future_in_past]
  polarity: [positive, negative]
  spelling: [standard, variant]   # A cell has one standard form. Variants are right too, but drills do not show them.
  level: [1, 2, 3]                # 1 is for first lessons.
  audience: [all, adult]          # A decent word that does not belong on a child's worksheet is `adult`.
  # The lexicon says that the words go together; or cannot say, and they are few; or does not know the adjective; or none of these.
  sense: [sensible, plausible, unknown, odd]
  plain: [yes, no]                # A rule sets `no` on what is right, but too long or rare to be an example.

hidden: [audience, plain, sought]

# What `sample` draws unless it is asked for something else: phrases fit for a worksheet.
sampling:
  prefer:
    audience: all
    spelling: standard
    sense: sensible
    object: none
    recipient: none
    plain: yes
    subject.determiner: article
    subject.described: no
    complement.determiner: article
    complement.described: no
    complement.number: sg
    level: [1, 2]
    tense: [perfect, imperfect, imperative, future]   # The others do not suit every verb.
  spread: lemma

rules:
  # A phrase is derived once, under the smallest rule that covers it.
  phrase: |
    | noun
    | adjective
    | verb
    | participle
    | definite_noun
    | noun_phrase not_ahead(is(head=noun) is(determiner=none|article) is(described=no))
    | prepositional_phrase
    | verb_phrase not_ahead(is(tense=imperative) | is(tense=perfect|imperfect) is(polarity=positive))
    | sentence

  # Any piece of a word may mark it as a variant. This closes a word that none has marked.
  _standard: |
    {spelling=standard} / ""
