"""Small made-up puzzles that each teach one idea. The tests prove each idea."""

from itertools import repeat

from multirank_ui.lessons.challenges.challenge import Challenge
from multirank_ui.lessons.challenges.contagion import Contagion
from multirank_ui.lessons.challenges.rumour import Rumour
from multirank_ui.results.pictures import TOLD_FIRST

_FOURTEEN = """
    . A . B . C .
    D . E . F . G
    . H . I . J .
    K . L . M . N
"""
_FIFTEEN = """
    . A . . . B .
    C . D . E . F
    . G . H . I .
    J . K . L . M
    . N . . . O .
"""
_SHARED_RUMOURS = "AB AD BC BE BF CF DE DH EF FG FJ HK IJ IM KL MN"
_EVERY_WEEK = "AC BE DH EH EI FI GK IL IM JN LO"
_BRIEF_CONTACTS = "AC AG CG DE DG DH EH GH GJ GK GN HK JN KL"
_LONG_TALKS = "BE EI FI FM IL LO"
_LONG = 20  # times as long as a brief contact

CHALLENGES: dict[str, Challenge] = {
    "hubs": Rumour(
        topic="Stop a rumour",
        task="A rumour travels along the lines, so it can reach everyone in the **largest "
        "component**: the biggest group that is still connected. Remove **two** people to shrink "
        "that group.",
        hint="Count each person's links. Who has the most?",
        why="F and G are **hubs**: they have the most links, and most paths run through them. "
        "Where a few nodes hold a layer together, just ranking by links finds the best answer.",
        budget=2,
        grid="""
        A B . C D
        E F . G H
        I . J . K
        . L M N .
        O . P . Q
        """,
        rumours="AB AF BF CD CG DG EF FG FI FJ FL GH GJ GK GN HK LM LO MP NQ",
    ),
    "bridge": Rumour(
        topic="One shot",
        task="Another village, another rumour. This time you may remove only **one** person.",
        hint="Forget how many links someone has. Whom does every path from left to right pass?",
        why="H has only two links, but it is the **bridge** between two groups, while the hubs' "
        "neighbours all know each other. Counting links misses where those links lead.",
        budget=1,
        grid=_FIFTEEN,
        rumours="AC AD AG CG CJ DG DK GJ GK GN JN KN HK EH BE BF BI EI EL FI FM IL IM IO LO MO",
    ),
    "pair": Rumour(
        topic="Two cuts",
        task="Remove **two** people. Is the best first move part of the best answer?",
        hint="The village is one big ring. One cut opens a ring, but how many split it?",
        why="H is the best single move, but a ring falls apart only when it is cut twice, and B "
        "and O do little alone. A ranking judges nodes one at a time, so a search over **sets** "
        "can beat it.",
        budget=2,
        grid="""
        . A . B . C .
        D . E . F . G
        . H . . . I .
        J . K . L . M
        . N . O . P .
        """,
        rumours="AB AE AH BC BE BF CF CG DH DJ EH EK FI FL GI GM HJ HK IL KN KO LO LP MP NO OP",
    ),
    "two-layers": Rumour(
        topic="Spare the friends",
        task="The same people are now linked in two ways, or **layers**. Whoever you remove "
        "leaves both. Remove **one** person to break up the rumours and keep the friendships.",
        hint="Watch both meters. Look for someone who matters for rumours, and has few friends.",
        why="Node I is the best target for rumours, but it also holds the friendships together: "
        "the two goals **pull against each other**. J does nearly as much to the rumours, and the "
        "friends hardly notice.",
        budget=1,
        grid=_FOURTEEN,
        rumours="AE BF CF CG DE EI GJ HI HL IJ IL IM JM JN KL",
        friendships="AD AE BC BF DE DH EH EI FG FI HI IM JN KL LM MN",
    ),
    "consensus": Rumour(
        topic="Two wish lists",
        task="One adviser would remove those with the most rumour links, and another those with "
        "the fewest friends. Remove **two** people, and try to beat both advisers.",
        hint="Nobody tops both lists. Who stands fairly high on both?",
        why="Each adviser looks at one layer, and scores next to nothing. Averaging their two "
        "rankings gives the **Borda consensus**, whose top nodes, D and F, have more rumour links "
        "than friends.",
        budget=2,
        grid=_FOURTEEN,
        rumours=_SHARED_RUMOURS,
        friendships="AB BC BE BF CG DE DH EF EH FJ GJ HK IL IM JM JN LM MN",
        shows_wish_lists=True,
    ),
    "alike": Rumour(
        topic="Friends who gossip",
        task="The rumours travel as in the last challenge, but the friendships are new. Remove "
        "**two** people. How close can you come to the 8 points that were possible there?",
        hint="Two friendships carry no rumour. Who could go, because one of those takes over?",
        why="These layers **agree** on who matters, so almost every cut in one is a cut in the "
        "other. The more alike two layers are, the less any method can do for one without harming "
        "the other.",
        budget=2,
        grid=_FOURTEEN,
        rumours=_SHARED_RUMOURS,
        friendships=f"{_SHARED_RUMOURS} CG JM",
    ),
    "unseen": Rumour(
        topic="The missing link",
        task="This map comes from a survey, and **one link was never recorded**. Remove **one** "
        "person. You will be scored on the true network.",
        hint="Any plan that rests on one cut can be undone by one link. Who has many neighbours "
        "that depend on them alone?",
        why="Cutting the bridge H is perfect on paper, but any one link between the two sides "
        "undoes it, while no single link gives back more than a node of what removing G cuts off. "
        "With incomplete data, prefer a plan that **survives being wrong**.",
        budget=1,
        grid=_FIFTEEN,
        rumours="AG CG GJ GN DG GK DK DH HK EH HL BE BF EI EL FI FM IL IM LO MO",
        unseen="KL",
    ),
    "long-contacts": Contagion(
        topic="Long talks",
        task=f"Flu passes only by chance. A thin line is one brief contact, and a thick line is "
        f"a talk as long as {_LONG} of those. Vaccinate **one** person.",
        hint="A long talk passes it on nearly nine times in ten. Follow the thick lines.",
        why="G has the most links, but a brief contact rarely passes anything on. Node I joins a "
        "few long talks. **A few long contacts matter more than many brief ones**, so keep the "
        "weights in your data.",
        budget=1,
        grid=_FIFTEEN,
        transmission=0.1,
        contacts={"contacts": " ".join([_BRIEF_CONTACTS, *repeat(_LONG_TALKS, _LONG)])},
    ),
    "spreader": Contagion(
        topic="Good news",
        task="Against flu, the best person to vaccinate here is G. But now you have good news, "
        "and may tell **one** person. Who will spread it furthest?",
        hint="One failed contact ends a chain. Where does the news get a second chance?",
        why="G is the only way to six people, but L sits in a close-knit group, where news that "
        "fails on one path takes another. Those same detours make L easy to bypass: **the best "
        "blocker is not the best spreader**.",
        budget=1,
        grid=_FIFTEEN,
        transmission=0.6,
        look=TOLD_FIRST,
        contacts={"contacts": "AG BF BI CJ DG EH EI EL FM GH GJ GK HL IL IM JN LM LO MO"},
    ),
    "next-week": Contagion(
        topic="Next week",
        task="You have two weeks of contacts, and the points count this week's. Vaccinate **one** "
        "person. The flu will come **next week**, and you will be scored on that.",
        hint="Compare the two weeks. Whose links are there both times?",
        why="G threw a party this week, as K did last week, and parties do not recur. Node I "
        "meets the same people every week. A plan **flatters itself on the data that it was made "
        "from**, so test it on a later period.",
        budget=1,
        grid=_FIFTEEN,
        transmission=0.7,
        contacts={
            "last week": f"{_EVERY_WEEK} DK HK JK KL KN",
            "this week": f"{_EVERY_WEEK} AG CG DG GH GJ GN",
        },
        next_week=f"{_EVERY_WEEK} CJ KN MO",
    ),
    "frail": Contagion(
        topic="The frail",
        task="B, F, M and O, on the right, are frail, and only their cases count. Vaccinate "
        "**one** person to protect them.",
        hint="A dose shields one person, and also everyone whom that person would infect. Who "
        "visits them all?",
        why="A dose for one of the frail saves only that one, while their carer, node I, brings "
        "the flu to all four. G would prevent more cases in all, but far fewer of theirs. **The "
        "best way to protect the frail may be to vaccinate someone else.**",
        budget=1,
        grid=_FIFTEEN,
        transmission=0.6,
        frail="BFMO",
        contacts={"contacts": "AC AG CG CJ DE DG GJ GK GN JN GH KL EH HI BI FI IM IO"},
    ),
}
