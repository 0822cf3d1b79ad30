# Draws towns.csv with ggplot2 and svglite: labels centred above their points.
library(ggplot2)
towns <- read.csv("towns.csv")
plot <- ggplot(towns, aes(x, y)) +
  geom_point(aes(colour = region)) +
  geom_text(aes(label = name), size = 3.2, vjust = -0.7) +
  labs(title = "Invented towns", x = "Kilometres east",
       y = "Kilometres north", colour = "Region")
ggsave("ggplot2.svg", plot, device = svglite::svglite, width = 8, height = 5.5)
