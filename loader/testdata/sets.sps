* Writes sets.sav, with a multiple-response set of each kind.
SET LOCALE='UTF-8'.
DATA LIST LIST /owns_a_cat_at_home owns_a_dog_at_home first second (F1) van bus (A3).
BEGIN DATA
1 0 1 2 yes no
1 1 2 . no no
0 0 . . yes yes
END DATA.
VARIABLE LABELS owns_a_cat_at_home 'Cat' owns_a_dog_at_home 'Dog'.
VALUE LABELS first second 1 'Price' 2 'Taste'.
MRSETS
 /MDGROUP NAME=$pets LABEL='Qué pets = 2?' VARIABLES=owns_a_cat_at_home owns_a_dog_at_home VALUE=1
 /MCGROUP NAME=$reasons VARIABLES=first second
 /MDGROUP NAME=$cars CATEGORYLABELS=COUNTEDVALUES VARIABLES=van bus VALUE='yes'.
SAVE OUTFILE='sets.sav'.
