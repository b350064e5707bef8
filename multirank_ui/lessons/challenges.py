"""Small made-up puzzles that each teach one idea. tests/ui/test_challenges.py proves each idea."""

from multirank_ui.lessons.challenge import Challenge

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

CHALLENGES = {
    "hubs": Challenge(
        "Stop a rumour",
        "A rumour travels along the lines, so it can reach everyone in the **largest component**: "
        "the biggest group that is still connected. Remove **two** people to shrink that group.",
        "F and G are **hubs**: they have the most links, and most paths run through them. Where a "
        "few nodes hold a layer together, just ranking by links finds the best answer.",
        2,
        """
        A B . C D
        E F . G H
        I . J . K
        . L M N .
        O . P . Q
        """,
        "AB AF BF CD CG DG EF FG FI FJ FL GH GJ GK GN HK LM LO MP NQ",
    ),
    "bridge": Challenge(
        "One shot",
        "Another village, another rumour. This time you may remove only **one** person.",
        "H has only two links, but it is the **bridge** between two groups, while the hubs' "
        "neighbours all know each other. Counting links misses where those links lead.",
        1,
        _FIFTEEN,
        "AC AD AG CG CJ DG DK GJ GK GN JN KN HK EH BE BF BI EI EL FI FM IL IM IO LO MO",
    ),
    "pair": Challenge(
        "Two cuts",
        "Remove **two** people. Is the best first move part of the best answer?",
        "H is the best single move, but a ring falls apart only when it is cut twice, and B and O "
        "do little alone. A ranking judges nodes one at a time, so a search over **sets** "
        "can beat it.",
        2,
        """
        . A . B . C .
        D . E . F . G
        . H . . . I .
        J . K . L . M
        . N . O . P .
        """,
        "AB AE AH BC BE BF CF CG DH DJ EH EK FI FL GI GM HJ HK IL KN KO LO LP MP NO OP",
    ),
    "two-layers": Challenge(
        "Spare the friends",
        "The same people are now linked in two ways, or **layers**. Whoever you remove leaves "
        "both. Remove **one** person to break up the rumours and keep the friendships.",
        "Node I is the best target for rumours, but it also holds the friendships together: the "
        "two goals **pull against each other**. J does nearly as much to the rumours, and the "
        "friends hardly notice.",
        1,
        _FOURTEEN,
        "AE BF CF CG DE EI GJ HI HL IJ IL IM JM JN KL",
        "AD AE BC BF DE DH EH EI FG FI HI IM JN KL LM MN",
    ),
    "consensus": Challenge(
        "Two wish lists",
        "One adviser would remove those with the most rumour links, and another those with the "
        "fewest friends. Remove **two** people, and try to beat both advisers.",
        "Each adviser looks at one layer, and scores next to nothing. Averaging their two rankings "
        "gives the **Borda consensus**, whose top nodes, D and F, have more rumour links "
        "than friends.",
        2,
        _FOURTEEN,
        _SHARED_RUMOURS,
        "AB BC BE BF CG DE DH EF EH FJ GJ HK IL IM JM JN LM MN",
    ),
    "alike": Challenge(
        "Friends who gossip",
        "The rumours travel as in the last challenge, but the friendships are new. Remove **two** "
        "people. How close can you come to the 8 points that were possible there?",
        "These layers **agree** on who matters, so almost every cut in one is a cut in the other. "
        "The more alike two layers are, the less any method can do for one without harming "
        "the other.",
        2,
        _FOURTEEN,
        _SHARED_RUMOURS,
        f"{_SHARED_RUMOURS} CG JM",
    ),
    "unseen": Challenge(
        "The missing link",
        "This map comes from a survey, and **one link was never recorded**. Remove **one** "
        "person. You will be scored on the true network.",
        "Cutting the bridge H is perfect on paper, but any one link between the two sides undoes "
        "it, while no single link gives back more than a node of what removing G cuts off. With "
        "incomplete data, prefer a plan that **survives being wrong**.",
        1,
        _FIFTEEN,
        "AG CG GJ GN DG GK DK DH HK EH HL BE BF EI EL FI FM IL IM LO MO",
        unseen="KL",
    ),
}
